using ScaledNap.Exact;

namespace ScaledNap.Validation;

/// <summary>Measures heuristics against proved optima, for each graph at each α.</summary>
public static class GapStudy
{
    /// <summary>
    /// Runs the study. Times aside, the result does not depend on the number of threads, unless a time limit cuts a
    /// solve.
    /// </summary>
    /// <remarks>
    /// A cell that fails is recorded in <see cref="GapStudyResult.Failures"/>, and the others go on.
    /// Cancellation throws nothing: the cells so far are returned.
    /// </remarks>
    /// <exception cref="InputException">
    /// Before any work: two graphs have one name, the store cannot be written or has a newer format, or the baseline
    /// shares no cell with the study.
    /// </exception>
    public static GapStudyResult Run(
        IEnumerable<StudyGraph> graphs,
        ExactSolver solver,
        GapStudyOptions? options = null,
        IProgress<StudyProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        var plan = new StudyPlan(graphs, options ?? new(), progress);
        var optima = new OptimumFinder(plan, plan.OpenStore(Receipts.OfUser()), solver);
        return new StudyRun(plan, optima, plan.Options.NearestOptimum ? solver : null).Run(cancellation);
    }

    internal static string? Repeated(IEnumerable<string> names) =>
        names.CountBy(name => name).FirstOrDefault(count => count.Value > 1).Key;
}
