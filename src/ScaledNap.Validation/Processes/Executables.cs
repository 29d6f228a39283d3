namespace ScaledNap.Validation;

/// <summary>
/// Finds a program as a shell would. Process.Start would try our own folder and the current one before the PATH.
/// </summary>
internal static class Executables
{
    private const UnixFileMode AnyExecute =
        UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;

    public static string? Find(string program)
    {
        IEnumerable<string> candidates =
            Path.GetFileName(program) != program
                ? [program]
                : (Environment.GetEnvironmentVariable("PATH") ?? "")
                    .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
                    .Select(folder => Path.Combine(folder, program));
        string[] endings = OperatingSystem.IsWindows() ? [".exe", ""] : [""];
        return candidates
            .SelectMany(path => endings.Select(ending => path + ending))
            .Where(CanRun)
            .Select(Path.GetFullPath)
            .FirstOrDefault();
    }

    private static bool CanRun(string path)
    {
        bool canRun = false;
        BestEffort.Try(() =>
            canRun =
                File.Exists(path) && (OperatingSystem.IsWindows() || (File.GetUnixFileMode(path) & AnyExecute) != 0)
        );
        return canRun;
    }
}
