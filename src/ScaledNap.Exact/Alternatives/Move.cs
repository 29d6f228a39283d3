using ScaledNap.Exact.Columns;

namespace ScaledNap.Exact.Alternatives;

/// <summary>
/// Other communities for the nodes of some of the optimum's, which cannot be taken in part. Any partition is the
/// optimum after some moves that share no node, and it loses the sum of their losses.
/// </summary>
internal sealed class Move(int[] dissolved, IEnumerable<Column> formed, double loss) : IEquatable<Move>
{
    /// <summary>The numbers of the optimum's communities that the move replaces.</summary>
    public int[] Dissolved { get; } = dissolved;

    public Column[] Formed { get; } = [.. formed.OrderBy(column => column.Nodes[0])];

    public double Loss { get; } = loss;

    public static Partition Apply(Partition optimum, IEnumerable<Move> moves)
    {
        int[] membership = optimum.Membership.ToArray();
        int next = optimum.Count;
        foreach (Column column in moves.SelectMany(move => move.Formed))
        {
            Array.ForEach(column.Nodes, node => membership[node] = next);
            next++;
        }

        return new Partition(optimum.Graph, membership);
    }

    public bool Equals(Move? other) => other is not null && Formed.SequenceEqual(other.Formed);

    public override bool Equals(object? obj) => Equals(obj as Move);

    public override int GetHashCode() =>
        Formed.Aggregate(0, (hash, column) => unchecked(hash * 31 + column.GetHashCode()));
}
