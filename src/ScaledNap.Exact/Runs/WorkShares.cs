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

    /// <summary>
    /// The hope that lasts is 1 at a gap of this share of the bound, and falls with its cube, within limits.
    /// </summary>
    private const double NarrowGap = 0.055;
    private const double LeastHope = 0.05;
    private const double MostHope = 1.5;

    /// <summary>A search that is set to pass the goal counts for more than one that would just reach it.</summary>
    private const double MostGain = 3;

    public static double WeightOf(TrackRecord record, Findings findings, long work)
    {
        double value = findings.Incumbent.Value;
        double expectedGap = record.IsEmpty
            ? findings.Outlook.Promise * Math.Abs(findings.Proof.Bound)
            : record.Forecast(value);

        // A gap that was asked for needs no closing.
        double open = findings.Proof.Bound - findings.Goal;
        double gain = findings.IsIdle ? 0 : (findings.Proof.Bound - value - expectedGap) / open;
        return WeightOf(findings.Urgency * gain, findings.Outlook.AimAt(findings.Urgency), work, findings.Gap);
    }

    /// <param name="gain">The share of the gap that it would close at its recent pace.</param>
    /// <param name="aim">The share that it would close if its present attempt succeeded.</param>
    /// <param name="work">The work of all searches so far.</param>
    /// <param name="gap">The share of the bound that the partition lacks.</param>
    public static double WeightOf(double gain, double aim, long work, double gap)
    {
        double lastingHope = Math.Min(MostHope, double.MaxNumber(LeastHope, Math.Pow(NarrowGap / gap, 3)));
        double hope = lastingHope + FirstHope / Math.Pow(1 + work / WorkOfHope, 3);
        return Math.Min(MostGain, double.MaxNumber(0, gain)) + aim * hope;
    }
}
