namespace ScaledNap.Exact;

/// <summary>The names of the statuses in JSON, CSV and tables.</summary>
internal static class SolveStatusNames
{
    public static string Name(this SolveStatus status) =>
        status switch
        {
            SolveStatus.Optimal => "optimal",
            SolveStatus.GapReached => "gap-reached",
            SolveStatus.TimeLimit => "time-limit",
            SolveStatus.Interrupted => "interrupted",
            SolveStatus.BestWithinCap => "best-within-cap",
            _ => throw new ArgumentOutOfRangeException(nameof(status)),
        };
}
