using System.Text;
using ScaledNap.Formats.Writing;

namespace ScaledNap.Formats;

/// <summary>Writes a file whole or not at all: the bytes go to a neighbour, which then takes the file's name.</summary>
internal static class AtomicFile
{
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    public static void Write(string path, Action<Stream> write) => Explained(path, () =>
        {
            if (IsDevice(path))
            {
                using var device = new FileStream(path, FileMode.Append, FileAccess.Write, FileShare.ReadWrite);
                write(device);
                return;
            }

            string target = Target(path);
            string draft = DraftBeside(target);
            try
            {
                using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write))
                {
                    if (!OperatingSystem.IsWindows() && File.Exists(target))
                    {
                        File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
                    }

                    write(stream);
                }

                File.Move(draft, target, overwrite: true);
            }
            finally
            {
                File.Delete(draft);
            }
        });

    /// <summary>UTF-8 without a mark.</summary>
    public static void WriteText(string path, string text) => WriteText(path, writer => writer.Write(text));

    /// <summary>UTF-8 without a mark, with LF line ends on every system.</summary>
    public static void WriteText(string path, Action<TextWriter> write) =>
        Write(path, stream => WriteText(stream, write));

    public static void WriteText(Stream stream, Action<TextWriter> write)
    {
        using var writer = new StreamWriter(stream, Utf8, 1 << 16, leaveOpen: true) { NewLine = "\n" };
        write(writer);
    }

    /// <summary>Fails now as <see cref="Write"/> would fail later, and changes nothing. A null path passes.</summary>
    public static void EnsureWritable(string? path)
    {
        if (path is not null && !IsDevice(path))
        {
            Explained(path, () =>
                new FileStream(
                    DraftBeside(Target(path)),
                    FileMode.CreateNew,
                    FileAccess.Write,
                    FileShare.None,
                    1,
                    FileOptions.DeleteOnClose
                ).Dispose()
            );
        }
    }

    /// <summary>Whether the path is a device or FIFO, which renaming would replace instead of writing to it.</summary>
    public static bool IsDevice(string path) =>
        path is "/dev/null" or "/dev/stdout" or "/dev/stderr" or "/dev/tty"
        || path.StartsWith("/dev/fd/", StringComparison.Ordinal)
        || path.StartsWith("/proc/self/fd/", StringComparison.Ordinal)
        || FileStatus.Of(path) is { IsStream: true };

    private static string Target(string path)
    {
        if (path.Length == 0)
        {
            throw new InputException("the name of an output file is empty");
        }

        var file = new FileInfo(path);
        string target = file.LinkTarget is null
            ? file.FullName
            : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
        string? cause =
            Directory.Exists(target) ? "it is a folder"
            : !Directory.Exists(Path.GetDirectoryName(target)) ? "its folder does not exist"
            : File.Exists(target) && new FileInfo(target).IsReadOnly ? "it is read-only"
            : null;
        return cause is null ? target : throw new InputException($"cannot write {path}: {cause}");
    }

    private static string DraftBeside(string target) =>
        Path.Combine(Path.GetDirectoryName(target)!, $".{Path.GetRandomFileName()}.tmp");

    private static void Explained(string path, Action action)
    {
        try
        {
            action();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                $"cannot write {path}: {(error is IOException ? error.Message : "permission denied")}",
                error
            );
        }
    }
}
