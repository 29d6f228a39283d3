namespace ScaledNap.Formats.Tables;

/// <summary>The cells of one row, in a buffer that every row reuses.</summary>
internal sealed class Cells
{
    private char[] text = new char[256];
    private int[] ends = new int[16];

    /// <summary>Empty cells at the end included.</summary>
    public int Count { get; private set; }

    /// <summary>Empty cells at the end left out.</summary>
    public int Width { get; private set; }

    /// <summary>Empty for a column that the row does not have.</summary>
    public ReadOnlySpan<char> this[int column] =>
        (uint)column < Count ? text.AsSpan(ends[column], ends[column + 1] - ends[column]) : default;

    public void Clear() => (Count, Width) = (0, 0);

    public void Add(ReadOnlySpan<char> cell)
    {
        int start = ends[Count];
        if (start + cell.Length > text.Length)
        {
            Array.Resize(ref text, 2 * (start + cell.Length));
        }

        if (Count + 1 == ends.Length)
        {
            Array.Resize(ref ends, 2 * ends.Length);
        }

        cell.CopyTo(text.AsSpan(start));
        ends[++Count] = start + cell.Length;
        Width = cell.IsEmpty ? Width : Count;
    }

    /// <summary>
    /// The fast path: splits, in one pass over its bytes, a short line of ASCII words and numbers with one separator
    /// between them. False for any other line.
    /// </summary>
    public bool TrySplitPlain(ReadOnlySpan<byte> line, char separator)
    {
        (char[] letters, int[] cellEnds) = (text, ends);
        (int count, int length) = (0, 0);
        if (line.Length > letters.Length)
        {
            return false;
        }

        foreach (byte letter in line)
        {
            if (char.IsAsciiLetterOrDigit((char)letter) || letter is (byte)'.' or (byte)'-' or (byte)'+' or (byte)'_')
            {
                letters[length++] = (char)letter;
            }
            else if (letter == separator && length > cellEnds[count] && count + 2 < cellEnds.Length)
            {
                cellEnds[++count] = length;
            }
            else
            {
                return false;
            }
        }

        cellEnds[count + 1] = length;
        (Count, Width) = (count + 1, count + 1);
        return length > cellEnds[count];
    }

    public string[] ToArray() => [.. Enumerable.Range(0, Width).Select(column => this[column].ToString())];
}
