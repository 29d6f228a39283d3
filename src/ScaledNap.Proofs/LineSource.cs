using System.Buffers;
using System.IO.Compression;
using System.IO.Pipelines;
using System.Text;

namespace ScaledNap.Proofs;

/// <summary>The lines of a file that may be compressed, or a pipe. None is read beyond a limit on its length.</summary>
internal sealed class LineSource : IDisposable
{
    public const int MaxLength = 512 << 20;

    private readonly StreamReader reader;
    private readonly char[] buffer = new char[1 << 16];
    private readonly StringBuilder text = new();
    private int start;
    private int end;

    public LineSource(string path) => reader = new StreamReader(Unpacked(File.OpenRead(path)));

    /// <summary>How many lines have been asked for.</summary>
    public long Count { get; private set; }

    /// <summary>Null at the end of the file.</summary>
    /// <exception cref="InvalidDataException">The line is too long, or the compressed data are damaged.</exception>
    public string? ReadLine()
    {
        Count++;
        text.Clear();
        while (HasMore())
        {
            int lineEnd = Array.IndexOf(buffer, '\n', start, end - start);
            if (lineEnd >= 0)
            {
                TakeUpTo(lineEnd);
                start++;
                return text.ToString();
            }

            TakeUpTo(end);
        }

        return text.Length > 0 ? text.ToString() : null;
    }

    /// <summary>The line that was read last, and all that follows it.</summary>
    public string ReadOn()
    {
        text.Append('\n');
        while (HasMore())
        {
            TakeUpTo(end);
        }

        return text.ToString();
    }

    /// <summary>Some of the text that comes next, without taking it.</summary>
    public ReadOnlySpan<char> Peek() => HasMore() ? buffer.AsSpan(start..end) : [];

    public void Dispose() => reader.Dispose();

    /// <summary>A pipe cannot go back, so its first bytes are looked at through a buffer.</summary>
    private static Stream Unpacked(Stream file)
    {
        var pipe = PipeReader.Create(file);
        ReadOnlySequence<byte> first = pipe.ReadAtLeastAsync(2).AsTask().GetAwaiter().GetResult().Buffer;
        bool isGzip = new SequenceReader<byte>(first).IsNext([0x1f, 0x8b]);
        pipe.AdvanceTo(first.Start);
        return isGzip ? new GZipStream(pipe.AsStream(), CompressionMode.Decompress) : pipe.AsStream();
    }

    private bool HasMore()
    {
        if (start == end)
        {
            start = 0;
            end = reader.Read(buffer);
        }

        return start < end;
    }

    private void TakeUpTo(int limit)
    {
        text.Append(buffer, start, limit - start);
        start = limit;
        if (text.Length > MaxLength)
        {
            throw new InvalidDataException("a certificate, or a line of a proof, may have at most 512 MB");
        }
    }
}
