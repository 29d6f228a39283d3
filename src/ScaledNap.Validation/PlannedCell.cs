namespace ScaledNap.Validation;

/// <summary>One graph at one α, before the work.</summary>
internal sealed record PlannedCell(string GraphName, Graph Graph, Alpha Alpha)
{
    public override string ToString() => $"{GraphName} at alpha {Alpha}";
}
