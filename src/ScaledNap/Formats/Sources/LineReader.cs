using System.Text;

namespace ScaledNap.Formats.Sources;

/// <summary>Steps through lines that end in LF, CRLF or CR, without allocating.</summary>
internal sealed class LineReader(SourceText source)
{
    private char[] buffer = new char[256];
    private int length;
    private int position;

    /// <summary>From 1.</summary>
    public int Number { get; private set; }

    /// <summary>Valid until the next step.</summary>
    public ReadOnlySpan<char> Text => buffer.AsSpan(0, length);

    public string Ending { get; private set; } = "";

    public bool Next()
    {
        ReadOnlySpan<byte> rest = source.Bytes[position..];
        if (rest.IsEmpty)
        {
            return false;
        }

        Number++;
        int end = rest.IndexOfAny((byte)'\n', (byte)'\r');
        Ending = end < 0 ? "" : rest[end] == '\n' ? "\n" : rest[end..] is [_, (byte)'\n', ..] ? "\r\n" : "\r";
        ReadOnlySpan<byte> line = end < 0 ? rest : rest[..end];
        position += line.Length + Ending.Length;
        if (line.Length > InputLimits.LineBytes)
        {
            throw source.Error(Number, $"the line is longer than the limit of {InputLimits.LineBytes >> 20} MiB");
        }

        if (line.Length > buffer.Length)
        {
            buffer = new char[2 * line.Length];
        }

        // Joining files leaves byte-order marks at the starts of lines.
        length = Encoding.UTF8.GetChars(line is [0xef, 0xbb, 0xbf, ..] ? line[3..] : line, buffer);
        return true;
    }
}
