using ScaledNap.Formats.Sources;

namespace ScaledNap.Formats.Graphs;

/// <summary>
/// Numbers labels as they first appear. Small whole numbers, the usual labels of large graphs, skip the hashing.
/// </summary>
/// <param name="directLimit">Labels from 0 up to this are looked up in an array.</param>
internal sealed class NodeTable(int directLimit)
{
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> byText = new Dictionary<string, int>(
        StringComparer.Ordinal
    ).GetAlternateLookup<ReadOnlySpan<char>>();

    // Holds index + 1, so that a fresh array means "not seen".
    private int[] byNumber = [];

    public List<string> Labels { get; } = [];

    public int Count => Labels.Count;

    /// <summary>Whether every label is a whole number in its plain spelling.</summary>
    public bool AllPlainNumbers { get; private set; } = true;

    public int Add(ReadOnlySpan<char> label)
    {
        bool plain = IsPlain(label, out long number);
        if (plain && number < directLimit)
        {
            if (number >= byNumber.Length)
            {
                Array.Resize(ref byNumber, (int)Math.Min(directLimit, (2 * number) + 64));
            }

            ref int slot = ref byNumber[number];
            if (slot == 0)
            {
                Labels.Add(label.ToString());
                slot = Count;
            }

            return slot - 1;
        }

        if (!byText.TryGetValue(label, out int node))
        {
            Labels.Add(label.ToString());
            byText.Dictionary[Labels[^1]] = node = Count - 1;
            AllPlainNumbers &= plain;
        }

        return node;
    }

    public bool Contains(ReadOnlySpan<char> label) =>
        IsPlain(label, out long number) && number < directLimit
            ? number < byNumber.Length && byNumber[number] != 0
            : byText.ContainsKey(label);

    private static bool IsPlain(ReadOnlySpan<char> label, out long number) =>
        Numbers.TryWhole(label, out number) && (label[0] != '0' || label.Length == 1);
}
