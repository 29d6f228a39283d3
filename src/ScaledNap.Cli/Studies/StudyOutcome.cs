using ScaledNap.Cli.Output;
using ScaledNap.Exact;
using ScaledNap.Validation;

namespace ScaledNap.Cli.Studies;

/// <summary>What went wrong in a study: its messages, and the one exit code that stands for them.</summary>
internal static class StudyOutcome
{
    /// <summary>
    /// The first that applies. A study that is incomplete must not pass for one that ran and failed its check.
    /// </summary>
    public static ExitCode ToExitCode(this GapStudyResult study) =>
        study.WasInterrupted ? ExitCode.Interrupted
        : study.Failures.Any(failure => failure.IsBadInput) ? ExitCode.BadInput
        : study.Failures.Count > 0
        || study.Cells.Any(cell => cell.Heuristics.Any(heuristic => heuristic.Failure is not null))
            ? ExitCode.ToolFailed
        : study.Cells.Any(cell => cell.IsRefuted) || study.Comparisons.Any(comparison => comparison.Regressed)
            ? ExitCode.CheckFailed
        : study.Cells.Any(cell => cell.Status is SolveStatus.TimeLimit or SolveStatus.Interrupted)
            ? ExitCode.LimitReached
        : ExitCode.Done;

    public static void WriteProblems(this Terminal terminal, GapStudyResult study)
    {
        IEnumerable<string> problems =
        [
            .. study.Failures.Select(failure => failure.Message),
            .. study.Cells.SelectMany(cell => cell.Heuristics.SelectMany(heuristic => ProblemsOf(cell, heuristic))),
            .. study.Comparisons.Where(comparison => comparison.Regressed).Select(BaselineTables.Verdict),
        ];
        foreach (string problem in problems)
        {
            terminal.Fail(problem);
        }

        if (study.WasInterrupted)
        {
            terminal.Note("interrupted: cells and runs that had not started are left out");
        }
    }

    private static IEnumerable<string> ProblemsOf(GapCell cell, HeuristicSummary heuristic)
    {
        string place = $"{cell.GraphName} at alpha {cell.Alpha}";
        if (heuristic.Runs.Where(run => run.Failure is not null).ToList() is [HeuristicRun first, ..] failed)
        {
            string others = failed.Count > 1 ? $" and {failed.Count - 1} more" : "";
            yield return $"{heuristic.Name} failed on {place}, seed {first.Seed}{others}: {first.Failure}";
        }

        if (heuristic is { BeatsBound: true, Score: double score })
        {
            yield return $"WRONG BOUND: {heuristic.Name} scored {TextOutput.Score(score)} on {place}, above the bound {TextOutput.Score(cell.UpperBound)} (source: {cell.SourceName}). "
                + "The fault is scalednap's, not the heuristic's. Please report it with the graph, "
                + "and with the store entry if there is one.";
        }
    }
}
