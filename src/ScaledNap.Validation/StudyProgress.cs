using ScaledNap.Exact;

namespace ScaledNap.Validation;

/// <summary>The state of a study in progress. Reports come from the study's threads, one at a time.</summary>
/// <param name="Finished">The number of cells that are done.</param>
/// <param name="Total">The number of cells in all.</param>
/// <param name="Activity">What has just started or advanced, for people to read.</param>
public sealed record StudyProgress(int Finished, int Total, string Activity)
{
    /// <summary>The score and bound of the solve that has just advanced, if one has.</summary>
    public SolveProgress? Solve { get; init; }

    /// <summary>A remark that has just been added to <see cref="GapStudyResult.Notes"/>, if one has.</summary>
    public string? Note { get; init; }
}
