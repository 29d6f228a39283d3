using ScaledNap.Exact.Bounds;

namespace ScaledNap.Exact.Runs;

/// <summary>
/// The one rule that shares a round's work: each search gets a part in proportion to the share of the gap that it is
/// expected to close. That is what it would close at its recent pace, plus what it aims at times the hope of success.
/// </summary>
internal static class WorkShares
{
    /// <summary>The hope before any work. It has fallen to an eighth after this much.</summary>
    private const double FirstHope = 8;
    private const double WorkOfHope = 2e9;

    /// <summary>The hope that lasts is 1 at so many open edges, and falls with their square, within limits.</summary>
    private const double FewOpenEdges = 8;
    private const double LeastHope = 0.05;
    private const double MostHope = 1.5;

    /// <summary>A search that is set to pass the goal counts for more than one that would just reach it.</summary>
    private const double MostGain = 3;

    public static double WeightOf(TrackRecord record, Findings findings, double hope)
    {
        double value = findings.Incumbent.Value;
        double expectedGap = record.IsEmpty
            ? findings.Outlook.Promise * Math.Abs(findings.Proof.Bound)
            : record.Forecast(value);

        // A gap that was asked for needs no closing.
        double open = findings.Proof.Bound - findings.Goal;
        double gain = findings.IsIdle ? 0 : (findings.Proof.Bound - value - expectedGap) / open;
        return WeightOf(findings.Urgency * gain, findings.Outlook.AimAt(findings.Urgency), hope);
    }

    /// <param name="gain">The share of the gap that it would close at its recent pace.</param>
    /// <param name="aim">The share that it would close if its present attempt succeeded.</param>
    /// <param name="hope">From <see cref="Hope"/>.</param>
    public static double WeightOf(double gain, double aim, double hope) =>
        Math.Min(MostGain, double.MaxNumber(0, gain)) + aim * hope;

    /// <summary>The gap's share of a typical community's edges. The more they are, the longer exact pricing takes.</summary>
    public static double OpenEdges(Findings findings, Settings settings)
    {
        if (!settings.Uses(Mechanism.OpenEdges))
        {
            return FewOpenEdges;
        }

        double edges = findings.Gap * findings.Incumbent.TypicalEdges();
        settings.Count(Mechanism.OpenEdges, work: 0, found: edges > FewOpenEdges ? 1 : 0);
        return edges;
    }

    /// <summary>After this much work by all searches, with so many <see cref="OpenEdges"/>.</summary>
    public static double Hope(long work, double openEdges)
    {
        double lasting = Math.Min(MostHope, double.MaxNumber(LeastHope, Math.Pow(FewOpenEdges / openEdges, 2)));
        return lasting + FirstHope / Math.Pow(1 + work / WorkOfHope, 3);
    }
}
