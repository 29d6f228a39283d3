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
    public ReadOnlySpan<char> this[int column] => (uint)column < Count ? text.AsSpan(ends[column], ends[column + 1] - ends[column]) : default;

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

    public string[] ToArray() => [.. Enumerable.Range(0, Width).Select(column => this[column].ToString())];
}
