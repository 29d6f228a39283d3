using ScaledNap.Exact.Bounds;
using ScaledNap.Exact.BranchAndPrice.Masters;
using ScaledNap.Exact.BranchAndPrice.Rounding;
using ScaledNap.Exact.Columns;

namespace ScaledNap.Exact.BranchAndPrice;

/// <summary>
/// Column generation on the smoothed master, for networks with many small communities. It ends close to the LP's
/// value, with a partition to match and the columns that an exact master should start from.
/// </summary>
internal sealed class SmoothedGeneration(PayingPass pass, SearchContext context)
{
    // Temperatures, as shares of the mean dual.
    private static readonly double FirstTemperature = Knob.Get("T0", 0.05);
    private static readonly double DiveTemperature = Knob.Get("TD", 0.005);
    private static readonly double LastTemperature = Knob.Get("T1", 0.0005);
    private static readonly double Cooling = Knob.Get("COOL", 0.75);
    private static readonly int WalkPatience = (int)Knob.Get("WP", 4);

    private readonly Findings findings = context.Findings;
    private readonly double meanDual =
        Math.Max(1e-9, Math.Abs(context.Findings.Incumbent.Value)) / context.Network.NodeCount;

    public SmoothedMaster Master { get; } =
        new(context.Network, context.Findings.Incumbent.Communities, context.Tools.Maker, context.Meter.Stop);

    public void Run()
    {
        Master.Temperature = FirstTemperature * meanDual;
        CoolTo(DiveTemperature);
        Round();
        CoolTo(LastTemperature);
        Solve();
    }

    private void CoolTo(double share)
    {
        int round = 0;
        while (Master.Temperature > share * meanDual && !findings.IsSettled)
        {
            Solve();
            Walk();
            if (round++ % (int)Knob.Get("PE", 2) == 1)
            {
                PriceExactly();
            }

            Master.Temperature *= Cooling;
        }
    }

    private void Solve()
    {
        findings.Phase = "smoothing the master";
        Master.Add(findings.Incumbent.Communities);
        context.Meter.Spend(Master.Solve());
        findings.Prices = Master.Relaxation!.ToLeaf();
    }

    /// <summary>Sets that lose less than the temperature matter too, since they get a share.</summary>
    private void Walk()
    {
        Relaxation relaxation = Master.Relaxation!;
        int before = Master.Columns.Count;
        IEnumerable<Column> used = relaxation.Support.TakeWhile(use => use.Share > Knob0).Select(use => use.Column);
        int[][] starts = [.. Master.Columns.Take(Master.Network.NodeCount).Concat(used).Select(column => column.Nodes)];
        double floor = -Knob.Get("WF", 3) * Master.Temperature;
        Master.Add(context.Tools.Walk(relaxation.Prices, starts, WalkPatience, floor));
        findings.EndRound(before, relaxation.Value, Master.Columns.Count - before);
        Knob.Log(
            2,
            $"  smoothed T {Master.Temperature / meanDual:F5} cols {before} +{Master.Columns.Count - before} gap "
                + $"{100 * (relaxation.Value / findings.Incumbent.Value - 1):F4}% "
                + $" total {context.Meter.Spent:E1}"
        );
    }

    private static readonly double Knob0 = Knob.Get("US", 0.1);

    private void PriceExactly()
    {
        Solve();
        findings.Phase = "pricing";
        Master.Add(pass.Run(Master.Relaxation!.ToLeaf()));
    }

    private void Round()
    {
        findings.Phase = "rounding";
        double before = findings.Incumbent.Value;
        List<Column> dive = Dive.Run(
            Master.Columns,
            Master.Relaxation!.Prices.Duals,
            Master.Temperature,
            context.Meter
        );
        Knob.Log(1, $"  dive: {before:F5} -> {dive.Sum(c => c.Value):F5}");
        Polish.Offer(dive, context);
        Knob.Log(1, $"  polish: {findings.Incumbent.Value:F5}");
    }
}
