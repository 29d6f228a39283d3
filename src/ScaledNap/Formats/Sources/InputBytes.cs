using System.IO.Compression;

namespace ScaledNap.Formats.Sources;

/// <summary>Loads a file or stream whole, and unpacks gzip.</summary>
internal static class InputBytes
{
    private static ReadOnlySpan<byte> EndMark => "\0end of the packed data\0"u8;

    public static ArraySegment<byte> Load(string path)
    {
        try
        {
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
            return Load(stream, path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                $"{path}: "
                    + error switch
                    {
                        _ when Directory.Exists(path) => "this is a folder, not a file",
                        FileNotFoundException or DirectoryNotFoundException or ArgumentException => "no such file",
                        UnauthorizedAccessException => "permission to read it is denied",
                        _ => error.Message,
                    },
                error
            );
        }
    }

    public static ArraySegment<byte> Load(Stream stream, string name)
    {
        ArraySegment<byte> bytes = ReadAll(stream, stream.CanSeek ? stream.Length - stream.Position : 0, name);
        return bytes.AsSpan() is [0x1f, 0x8b, ..] ? Unpack(bytes, name) : bytes;
    }

    private static ArraySegment<byte> ReadAll(Stream stream, long expected, string name)
    {
        CheckSize(expected, name);
        var all = new MemoryStream((int)expected);
        var block = new byte[1 << 16];
        for (int count; (count = stream.Read(block)) > 0; )
        {
            CheckSize(all.Length + count, name);
            all.Write(block, 0, count);
        }

        return new ArraySegment<byte>(all.GetBuffer(), 0, (int)all.Length);
    }

    // GZipStream takes a cut-off file for a whole one. A member appended to the file comes out only if all before it is
    // whole.
    private static ArraySegment<byte> Unpack(ArraySegment<byte> packed, string name)
    {
        var marked = new MemoryStream(packed.Count + 128);
        marked.Write(packed);
        using (var member = new GZipStream(marked, CompressionLevel.Fastest, leaveOpen: true))
        {
            member.Write(EndMark);
        }

        try
        {
            long size = UnpackedSize(marked, name);
            using GZipStream unpacker = FromStart(marked);
            ArraySegment<byte> bytes = ReadAll(unpacker, size, name);
            return bytes.AsSpan().EndsWith(EndMark) ? bytes[..^EndMark.Length] : throw new InvalidDataException();
        }
        catch (InvalidDataException error)
        {
            throw new InputException($"{name}: the gzip data is damaged or cut short", error);
        }
    }

    // Counting first keeps a small file that unpacks to gigabytes from taking any memory.
    private static long UnpackedSize(MemoryStream packed, string name)
    {
        using GZipStream unpacker = FromStart(packed);
        var block = new byte[1 << 16];
        long size = 0;
        for (int count; (count = unpacker.Read(block)) > 0; )
        {
            CheckSize(size += count, name);
        }

        return size;
    }

    private static GZipStream FromStart(MemoryStream packed)
    {
        packed.Position = 0;
        return new GZipStream(packed, CompressionMode.Decompress, leaveOpen: true);
    }

    public static void CheckSize(long size, string name)
    {
        if (size > InputLimits.FileBytes)
        {
            throw new InputException(
                $"{name}: the content is larger than the limit of {InputLimits.FileBytes >> 30} GiB"
            );
        }
    }
}
