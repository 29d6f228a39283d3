using ScaledNap.Exact;

namespace ScaledNap.Cli.Output;

/// <summary>
/// The lines of <c>--log</c> for a MILP. A bound can move thousands of times, so a line needs a better solution, a
/// tenth less gap or twice the nodes. The solver's last word is always printed.
/// </summary>
internal sealed class MilpLog(TextWriter error)
{
    private const double GapKept = 0.9;

    private MilpSearch? printed;
    private (MilpSearch Search, TimeSpan Elapsed)? heldBack;

    /// <summary>Keeps the latest figures, and returns whether they are worth a line now.</summary>
    public bool Take(MilpSearch search, TimeSpan elapsed)
    {
        heldBack = (search, elapsed);
        return printed is null || IsNews(printed, search);
    }

    /// <summary>Prints the latest figures, unless they have been printed.</summary>
    public void Flush()
    {
        if (heldBack is not var (search, elapsed) || search == printed)
        {
            return;
        }

        if (printed is null)
        {
            Write("seconds", "nodes", "solver's best", "solver's bound", "gap");
        }

        double? share = search.Objective is double best ? GapText.Share(GapOf(search), best) : null;
        Write(
            TextOutput.Seconds(elapsed),
            MilpText.Count(search.Nodes),
            MilpText.Score(search.Objective),
            MilpText.Score(search.Bound),
            TextOutput.Percent(search.Bound is null ? null : share)
        );
        printed = search;
    }

    private static bool IsNews(MilpSearch before, MilpSearch now) =>
        now.Objective != before.Objective || GapOf(now) < GapKept * GapOf(before) || now.Nodes > 2 * before.Nodes;

    /// <summary>Without a solution the gap is to 0, which one community scores.</summary>
    private static double GapOf(MilpSearch search) =>
        Math.Max(0, (search.Bound ?? double.PositiveInfinity) - (search.Objective ?? 0));

    private void Write(string seconds, string nodes, string best, string bound, string gap) =>
        error.WriteLine($"{seconds, 7}  {nodes, 9}  {best, 14}  {bound, 14}  {gap, 10}");
}
