using ScaledNap.Exact;

namespace ScaledNap.Cli.Output;

/// <summary>Shows a solve's score, bound and gap on a terminal, and the lines of <c>--log</c>.</summary>
internal sealed class SolveProgressPrinter(Terminal terminal, bool logsRounds) : IProgress<SolveProgress>, IDisposable
{
    private readonly StatusLine status = new(terminal);
    private readonly MilpLog milp = new(terminal.Error);

    public bool IsSilent => !terminal.IsInteractive && !logsRounds;

    public void Report(SolveProgress value)
    {
        if (logsRounds && value.Round is MasterRound round)
        {
            status.Clear();
            if (round.Number == 1)
            {
                terminal.Error.WriteLine(
                    $"{"round", 5}  {"columns", 7}  {"master", 14}  {"added", 5}  "
                        + $"{"bound", 14}  {"branches", 8}  {"cuts", 5}"
                );
            }

            terminal.Error.WriteLine(
                $"{round.Number, 5}  {round.Columns, 7}  {TextOutput.Score(round.MasterValue), 14}  {round.Added, 5}  "
                    + $"{TextOutput.Score(value.UpperBound), 14}  {round.Branches, 8}  {round.OddSets, 5}"
            );
        }

        if (logsRounds && value.Milp is MilpSearch search && milp.Take(search, value.Elapsed))
        {
            status.Clear();
            milp.Flush();
        }

        status.Show(Describe(value));
    }

    /// <summary>The time, score, bound, gap and phase, short enough for a line of 80 columns.</summary>
    public static string Describe(SolveProgress now)
    {
        double? gap = GapText.Share(now.UpperBound - now.Score, now.Score);
        string figures = FormattableString.Invariant(
            $"{now.Elapsed.TotalSeconds:F0} s  score {now.Score:G6}  bound {now.UpperBound:G6}"
        );
        return $"{figures}  gap {TextOutput.Percent(gap)}  {now.Phase}";
    }

    public void Dispose()
    {
        status.Dispose();
        milp.Flush();
    }
}
