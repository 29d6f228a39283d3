using ScaledNap.Exact;

namespace ScaledNap.Validation;

/// <summary>
/// A search that ended by itself without a proof. Remembering it lets a resumed study skip what it would only repeat.
/// </summary>
internal sealed record FinishedSearch(string Method, double? TimeLimit, double Gap, SolveStatus Status)
{
    public static FinishedSearch[] Of(ExactOptions options, SolveStatus status) =>
        status is SolveStatus.Optimal or SolveStatus.Interrupted
            ? []
            : [new FinishedSearch(MethodOf(options), options.TimeLimit?.TotalSeconds, options.RelativeGap, status)];

    /// <summary>Whether these options ask for no more than was already done.</summary>
    public bool Covers(ExactOptions options) =>
        Method == MethodOf(options)
        && (
            Status == SolveStatus.TimeLimit ? options.TimeLimit?.TotalSeconds <= TimeLimit : options.RelativeGap >= Gap
        );

    private static string MethodOf(ExactOptions options) =>
        options.Method switch
        {
            ExactMethod.Milp =>
                $"milp, techniques {(int)options.Milp.Techniques}, cap {options.Milp.MaxCommunities ?? 0}",
            ExactMethod.Exhaustive => "exhaustive",
            _ => "branch-and-price",
        };
}
