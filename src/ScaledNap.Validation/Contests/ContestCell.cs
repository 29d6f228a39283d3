namespace ScaledNap.Validation;

/// <summary>The gaps of both sides of a contest in one cell, by seed.</summary>
internal sealed record ContestCell(string GraphName, ContestCell.Side First, ContestCell.Side Second)
{
    public static ContestCell Of(GapCell cell, CellRuns first, CellRuns second)
    {
        Side SideOf(CellRuns runs) => new([.. runs.Scores.Select(cell.ScaledGap)], runs.Seconds);
        return new ContestCell(cell.GraphName, SideOf(first), SideOf(second));
    }

    public sealed record Side(double[] Gaps, double? Seconds);
}
