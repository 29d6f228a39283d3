using ScaledNap.Exact.Bounds.Blocks;
using ScaledNap.Proofs.Kernel;
using ScaledNap.Proofs.Kernel.Spread;
using ScaledNap.Proofs.Routing;

namespace ScaledNap.Exact.Bounds.Spread;

/// <summary>Some passes of flows, and the leaves that their mean proves.</summary>
internal sealed class SpreadStage
{
    private const int Batches = 32;

    /// <summary>Before the last pass, a leaf is proved only if it leaves at most this share of the gap.</summary>
    private const double EarlyShare = 0.85;

    /// <summary>As a share of each dual, for a checker that rounds the secant otherwise.</summary>
    private const double Room = 1e-9;

    private readonly double[] limits;
    private readonly SpreadBand[] bands;
    private readonly SmallVolumes small;
    private readonly SearchContext context;
    private readonly FlowSums sums;
    private readonly List<SpreadPass> passes = [];

    public SpreadStage(double[] limits, SpreadBand[] bands, SmallVolumes small, SearchContext context)
    {
        this.limits = limits;
        this.bands = bands;
        this.small = small;
        this.context = context;
        sums = new FlowSums(context.Network, limits);
        Router = new Router(sums, bands, Batches, context.Meter.Crew.Run, context.Meter.Stop);
    }

    public Router Router { get; }

    /// <summary>The bound of the latest pass, if the small volumes cost nothing more.</summary>
    public double Estimate { get; private set; }

    /// <summary>What the small volumes added to the latest leaf.</summary>
    public double SearchCost { get; private set; }

    public void Run(int count, int earlierPasses)
    {
        Findings findings = context.Findings;
        using CountedCall call = context.Call(Mechanism.Spread);
        int proofs = findings.OwnProofs;
        double firstStep = SpreadRoutes.FirstStep(context.Network, context.Settings);
        for (int pass = 1; pass <= count && !findings.IsSettled; pass++)
        {
            // Long steps find the cuts, and short ones level the loads.
            double step = firstStep / Math.Sqrt(earlierPasses + pass);

            // The loads' swings cancel best under weights that fade in and out.
            passes.Add(new SpreadPass(step, Weight: pass * (count + 1 - pass)));
            Router.Run(passes[^1], context.Meter.Spend);
            double[] duals = Array.ConvertAll(sums.LeastPrices(), price => price * (1 + Room));
            Estimate = duals.Sum();
            findings.Note(Estimate);
            if (findings.Leaves(Estimate, pass == count ? 1 : EarlyShare))
            {
                Prove(new SpreadStep(duals, limits, bands, [.. passes], Batches));
            }

            call.Found = findings.OwnProofs - proofs;
        }
    }

    /// <summary>Higher duals spoil no band, so the search may raise them for the small volumes.</summary>
    private void Prove(SpreadStep step)
    {
        (Claim claim, _) = small.Prove(SpreadRule.SmallVolumes(context.Root, step));
        if (claim.IsProved && claim.GreatestVolume >= limits[0])
        {
            step = step with { Duals = [.. step.Duals.Zip(claim.Duals.ToArray(), Math.Max)] };
            SearchCost = step.Duals.Sum() - Estimate;
            context.Findings.Offer(new Proof([step], SpreadRule.Bound(context.Network, step)));
        }
    }
}
