namespace ScaledNap.Exact.BranchAndPrice.Tracing;

/// <summary>
/// One event of a tree search, in the graph's own labels. Each component has its own tree, and its own values.
/// </summary>
internal abstract record TraceStep
{
    /// <summary>The component, from 1; null if the graph has just one.</summary>
    public int? Component { get; init; }

    /// <summary>The search turns to a branch, which these decisions define, from the root down.</summary>
    public sealed record Entry(IReadOnlyList<Decision> Decisions) : TraceStep;

    /// <summary>One solve of the master, and the pricing at its duals.</summary>
    /// <param name="Number">The count of the component's rounds so far, from 1.</param>
    /// <param name="Columns">How many columns the master had.</param>
    /// <param name="Value">The master's value.</param>
    /// <param name="Score">The value of the best partition so far.</param>
    /// <param name="InUse">The master's solution.</param>
    /// <param name="Duals">One for each row. Nodes that must stay together share a row.</param>
    /// <param name="CutDuals">The cuts whose dual is not 0.</param>
    /// <param name="Added">The new columns, the greatest gain first.</param>
    public sealed record Round(
        int Number,
        int Columns,
        double Value,
        double Score,
        IReadOnlyList<(string[] Nodes, double Share)> InUse,
        IReadOnlyList<(string[] Nodes, double Dual)> Duals,
        IReadOnlyList<(int Number, double Dual)> CutDuals,
        IReadOnlyList<(string[] Nodes, double Value, double Price)> Added
    ) : TraceStep;

    /// <summary>A new row, which the master's solution breaks.</summary>
    /// <param name="Number">Its place among the cuts of its branch, from 1.</param>
    /// <param name="IsOddSet">If not, it is a packing.</param>
    /// <param name="Rows">The rows of the master that it is about, each as its nodes.</param>
    /// <param name="Load">The row's left side at the master's solution.</param>
    /// <param name="Capacity">Its right side.</param>
    public sealed record Cut(int Number, bool IsOddSet, string[][] Rows, double Load, int Capacity) : TraceStep;

    /// <summary>The master is split on two nodes, which its solution keeps together by this share.</summary>
    public sealed record Split(string First, string Second, double ShareTogether) : TraceStep;

    /// <summary>Exact pricing has proved this bound on the partitions of the branch.</summary>
    public sealed record Leaf(double Bound, double Score) : TraceStep;

    /// <summary>One side of a split.</summary>
    public sealed record Decision(string First, string Second, bool IsTogether);
}
