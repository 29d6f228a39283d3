using System.Text;

namespace ScaledNap.Formats.Sources;

/// <summary>Steps through lines that end in LF, CRLF or CR, without allocating.</summary>
internal sealed class LineReader(SourceText source)
{
    private char[] buffer = new char[256];
    private int decoded;
    private (int Start, int Length) line;
    private int position;

    /// <summary>From 1.</summary>
    public int Number { get; private set; }

    public ReadOnlySpan<byte> Bytes => source.Bytes.Slice(line.Start, line.Length);

    /// <summary>Valid until the next step.</summary>
    public ReadOnlySpan<char> Text
    {
        get
        {
            if (decoded < 0)
            {
                buffer = line.Length > buffer.Length ? new char[2 * line.Length] : buffer;

                // Joining files leaves byte-order marks at the starts of lines.
                decoded = Encoding.UTF8.GetChars(Bytes is [0xef, 0xbb, 0xbf, ..] ? Bytes[3..] : Bytes, buffer);
            }

            return buffer.AsSpan(0, decoded);
        }
    }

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
        Ending =
            end < 0 ? ""
            : rest[end] == '\n' ? "\n"
            : rest[end..] is [_, (byte)'\n', ..] ? "\r\n"
            : "\r";
        (line, decoded) = ((position, end < 0 ? rest.Length : end), -1);
        position += line.Length + Ending.Length;
        return line.Length <= InputLimits.LineBytes
            ? true
            : throw source.Error(Number, $"the line is longer than the limit of {InputLimits.LineBytes >> 20} MiB");
    }
}
