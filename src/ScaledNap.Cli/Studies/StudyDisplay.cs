using ScaledNap.Cli.Output;
using ScaledNap.Exact;
using ScaledNap.Validation;

namespace ScaledNap.Cli.Studies;

/// <summary>Prints a study's notes as they come, and its progress on a terminal.</summary>
internal sealed class StudyDisplay(Terminal terminal) : IProgress<StudyProgress>, IDisposable
{
    private readonly StatusLine status = new(terminal);

    public void Report(StudyProgress progress)
    {
        if (progress.Note is string note)
        {
            status.Clear();
            terminal.Note(note);
        }
        else if (terminal.IsInteractive)
        {
            status.Show(
                $"{progress.Finished}/{progress.Total} "
                    + $"{progress.Activity}{(progress.Solve is SolveProgress solve ? Describe(solve) : "")}"
            );
        }
    }

    public void Dispose() => status.Dispose();

    private static string Describe(SolveProgress solve)
    {
        string gap = TextOutput.Percent(solve.Score > 0 ? solve.UpperBound / solve.Score - 1 : null);
        return FormattableString.Invariant($": score {solve.Score:F5}, bound {solve.UpperBound:F5}, gap {gap}");
    }
}
