using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.Columns;

/// <summary>A candidate community: its nodes in ascending order, and its term of the objective.</summary>
internal sealed class Column(int[] nodes, double value) : IEquatable<Column>
{
    public int[] Nodes { get; } = nodes;

    public double Value { get; } = value;

    /// <summary>Value − price.</summary>
    public double Gain(Prices prices) => Value - prices.Of(Nodes);

    public double VolumeIn(Network network) => Nodes.Sum(node => network.Strengths[node]);

    public bool Contains(int node) => Array.BinarySearch(Nodes, node) >= 0;

    public bool Equals(Column? other) => other is not null && Nodes.AsSpan().SequenceEqual(other.Nodes);

    public override bool Equals(object? obj) => Equals(obj as Column);

    public override int GetHashCode()
    {
        int hash = 0;
        foreach (int node in Nodes)
        {
            hash = unchecked(hash * 1_000_003 + node + 1);
        }

        return hash;
    }
}
