using ScaledNap.Exact.Bounds;
using ScaledNap.Exact.BranchAndPrice.Masters;
using ScaledNap.Exact.BranchAndPrice.Rounding;
using ScaledNap.Exact.Columns;
using ScaledNap.Exact.Pricing.Walks;

namespace ScaledNap.Exact.BranchAndPrice;

/// <summary>
/// Column generation on the smoothed master, for networks with many small communities. It ends close to the LP's
/// value, with a partition to match and the columns that an exact master should start from.
/// </summary>
internal sealed class SmoothedGeneration(PayingPass pass, SearchContext context)
{
    // Temperatures, as shares of the mean dual. A warmer master settles faster, and a colder one is closer to the LP.
    private const double FirstTemperature = 0.05;
    private const double DiveTemperature = 0.005;
    private const double LastTemperature = 0.0005;
    private const double Cooling = 0.75;

    /// <summary>A dive costs less than a pass, so each late pass has one to match its bound.</summary>
    private static readonly double[] EarlyDiveTemperatures = [0.015, 0.008];

    private const int RoundsPerPass = 2;
    private const int WalkPatience = 4;

    /// <summary>Walks start from the columns with more than this share.</summary>
    private const double UsedShare = 0.1;

    /// <summary>
    /// A set that loses less than this many times the temperature matters too, since it gets a share.
    /// </summary>
    private const double KeptLoss = 3;

    private readonly Findings findings = context.Findings;
    private readonly double meanDual =
        Math.Max(1e-9, Math.Abs(context.Findings.Incumbent.Value)) / context.Network.NodeCount;
    private readonly SmoothedMaster master = new(
        context.Network,
        context.Findings.Incumbent.Communities,
        context.Tools.Maker,
        context.Meter.Stop
    );
    private int rounds;

    public SmoothedMaster Run(int[][] firstSets)
    {
        List<Column> firstColumns = [];
        Array.ForEach(firstSets, nodes => context.Tools.Maker.AddParts(nodes, firstColumns));
        master.Add(firstColumns);
        master.Temperature = FirstTemperature * meanDual;
        findings.IsSelfSufficient = true;
        foreach (double temperature in EarlyDiveTemperatures)
        {
            CoolTo(temperature);
            Round(polishes: false);
        }

        CoolTo(DiveTemperature);
        Round(polishes: true);
        CoolTo(LastTemperature);
        Solve();
        findings.IsSelfSufficient = false;
        return master;
    }

    private void CoolTo(double share)
    {
        while (master.Temperature > share * meanDual && !findings.IsSettled)
        {
            rounds++;
            Walk(Solve());
            if (rounds % RoundsPerPass == 1)
            {
                PriceExactly(Solve());
            }

            master.Temperature *= Cooling;
        }
    }

    private Relaxation Solve()
    {
        findings.Phase = "smoothing the master";
        master.Add(findings.Incumbent.Communities);
        context.Meter.Spend(master.Solve());
        findings.Prices = master.Relaxation!.ToLeaf();
        return master.Relaxation;
    }

    private void Walk(Relaxation relaxation)
    {
        int columns = master.Columns.Count;
        IEnumerable<Column> singles = master.Columns.Take(master.Network.NodeCount);
        IEnumerable<Column> used = relaxation.Support.TakeWhile(use => use.Share > UsedShare).Select(use => use.Column);
        IEnumerable<int[]> starts = singles.Concat(used).Select(column => column.Nodes);
        master.Add(
            context.Tools.Walk(relaxation.Prices, starts, new WalkRules(WalkPatience, -KeptLoss * master.Temperature))
        );
        findings.EndRound(columns, relaxation.Value, master.Columns.Count - columns);
    }

    private void PriceExactly(Relaxation relaxation)
    {
        findings.Phase = "pricing";
        master.Add(pass.Run(relaxation.ToLeaf()));
        findings.IsSelfSufficient = pass.WasCheap;
    }

    /// <summary>The heuristic's moves cost several times as much as the dive, and add little to it.</summary>
    private void Round(bool polishes)
    {
        if (findings.IsSettled)
        {
            return;
        }

        double[] duals = Solve().Prices.Duals;
        findings.Phase = "rounding";
        List<Column> rounded = Dive.Run(master.Columns, duals, master.Temperature, context.Meter);
        int[] membership = Groups.FirstHolders(rounded, master.Network.NodeCount);
        findings.Offer(membership);
        if (polishes && !findings.IsSettled)
        {
            Polish.Offer(membership, context);
        }
    }
}
