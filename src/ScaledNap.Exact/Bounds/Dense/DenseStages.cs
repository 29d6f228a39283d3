using ScaledNap.Exact.Bounds.Blocks;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.Bounds.Dense;

/// <summary>
/// The stages with dense matrices. Each runs the relaxation until it levels off. The next goes on from there with
/// narrower bands, and gives more volumes to a longer search.
/// </summary>
internal sealed class DenseStages(double[] duals, SmallVolumes small, int maxBands, SearchContext context)
{
    // What the bands' secants may lose: a share of the gap, within a range of shares of the score.
    private const double LossShare = 0.15;
    private const double LeastLoss = 0.001;
    private const double MostLoss = 0.04;

    /// <summary>The share of the gap that the search may pay where it runs long.</summary>
    private const double PaidShare = 0.05;

    /// <summary>A search goes at most this many times as far as the last.</summary>
    private const double LimitGrowth = 2.2;

    /// <summary>The share of its work that a later stage gives to the search.</summary>
    private const double SearchShare = 0.4;

    /// <summary>A search that got no further than the last is tried again with this many times the work.</summary>
    private const int RetryGrowth = 6;

    /// <summary>Above this α the communities are larger than a search reaches, so floors would only hinder.</summary>
    private const double MostAlphaForFloors = 0.8;

    // The floors keep these shares of what the last stage's matrices asked for, or of the gap that is wanted.
    private const double KeptShare = 0.55;
    private const double KeptShareAtRest = 0.35;
    private const double KeptShareOfTarget = 0.85;

    /// <summary>Duals that are this near their floors, as a share of their gap, need no longer search.</summary>
    private const double RestingShare = 0.2;

    /// <summary>Duals fall slowly, so those of a coarse stage start at most this many times the score.</summary>
    private const double MostFirstDuals = 1.1;

    // A new stage is expected to win what the secants lose, and these shares of the gap with and without a search. It
    // starts with a setback, so only a share of that counts.
    private const double ShareAfterSetback = 0.7;
    private const double ShareOfLongerSearch = 0.1;
    private const double ShareOfRestart = 0.01;

    private const int FirstRounds = 9;
    private const int MaxRounds = 2000;

    /// <summary>A draft is proved only if it leaves at most this share of the gap.</summary>
    private const double WorthwhileShare = 0.95;

    private readonly Network network = context.Network;
    private readonly Findings findings = context.Findings;
    private DenseRelaxation? relaxation;
    private long workOfStalledSearch;
    private double loss = double.PositiveInfinity;

    private double Value => findings.Incumbent.Value;

    private double Excess => duals.Sum() - Value;

    private bool RestsOnFloors => duals.Sum() - small.Floors.Sum() < RestingShare * Excess;

    /// <summary>A secant is exact at α = 0 and 1.</summary>
    private double SecantLoss => network.Alpha is 0 or 1 ? 0 : loss * Math.Abs(Value);

    public void RunNext(long work)
    {
        using CountedCall call = context.Call(Mechanism.Dense);
        findings.Phase = "bounding by dense matrices";
        ChooseSmallVolumes(work);
        if (small.TakesAll)
        {
            context.Idle(work);
            return;
        }

        loss = Math.Clamp(Math.Min(LossShare * findings.Gap, loss / 2), LeastLoss, MostLoss);
        double[] limits = BandLimits.Choose(network, findings.Incumbent.Communities, loss, maxBands, small.Limit);
        double[] first = relaxation is null && Value > 0 ? DualsOfAtMost(MostFirstDuals * Value) : duals;
        DenseRelaxation? earlier = context.Settings.Uses(Mechanism.Resuming) ? relaxation : null;
        relaxation = new DenseRelaxation(context, limits, first, small.Floors, earlier);
        relaxation.Columns.Add(small.StartingIn(relaxation.Region.Nodes));
        int proofs = findings.OwnProofs;
        Level(relaxation, limits);
        call.Found = findings.OwnProofs - proofs;
        relaxation.Region.CopyToNetwork(relaxation.Duals, duals);
        if (!Array.TrueForAll(relaxation.Duals, double.IsFinite))
        {
            // It has diverged, and would spoil a stage that resumed it.
            relaxation = null;
        }
    }

    private void ChooseSmallVolumes(long work)
    {
        double reached = small.Limit;
        double wanted = work / RetryGrowth < workOfStalledSearch ? reached : WantedLimit();
        long ofSearch = relaxation is null ? work : (long)(SearchShare * work);
        small.Choose(PaidShare * Math.Min(1, findings.Gap), ofSearch, Floors(), wanted);
        if (wanted > reached && small.Limit <= reached)
        {
            workOfStalledSearch = work;
        }
    }

    /// <summary>
    /// The duals will end above the score in any case, and a search that may count on that slack gets much further.
    /// </summary>
    private double[]? Floors()
    {
        if (
            relaxation is null
            || network.Alpha > MostAlphaForFloors
            || Value <= 0
            || !context.Settings.Uses(Mechanism.Floors)
        )
        {
            return null;
        }

        double ofTarget = KeptShareOfTarget * findings.Target.RelativeGap * Value;
        double kept = Math.Max((RestsOnFloors ? KeptShareAtRest : KeptShare) * (Excess - SecantLoss), ofTarget);
        context.Settings.Count(Mechanism.Floors, work: 0, found: kept > 0 ? duals.Length : 0);
        return kept > 0 ? DualsOfAtMost(Value + kept) : null;
    }

    private double[] DualsOfAtMost(double total)
    {
        double scale = total / Math.Max(total, duals.Sum());
        return Array.ConvertAll(duals, dual => scale * dual);
    }

    private double WantedLimit()
    {
        if (relaxation is null || small.Limit == 0)
        {
            return double.PositiveInfinity;
        }

        return RestsOnFloors ? small.Limit : LimitGrowth * small.Limit;
    }

    /// <summary>Proves the duals at growing intervals, until more rounds promise less than a new stage.</summary>
    private void Level(DenseRelaxation current, double[] limits)
    {
        double before = double.PositiveInfinity;
        for (int rounds = FirstRounds; rounds <= MaxRounds && !findings.IsSettled; rounds += rounds / 2)
        {
            while (current.Rounds < rounds)
            {
                current.Advance(context.Meter);
            }

            var draft = new BlockDraft(context, limits);
            draft.Add(current, new Repair(context));
            double estimate = draft.Estimate;
            current.Columns.Add(draft.ProveIfItLeaves(WorthwhileShare, small));

            double repair = estimate - current.Duals.Sum();
            bool paysToGoOn = Math.Max(before - estimate, repair) > GainOfNewStage(estimate);
            if (!paysToGoOn || context.Settings.HasBriefMatrices)
            {
                return;
            }

            before = estimate;
        }
    }

    private double GainOfNewStage(double estimate)
    {
        double share = small.Limit > 0 ? ShareOfLongerSearch : ShareOfRestart;
        return ShareAfterSetback * (SecantLoss + share * (estimate - Value));
    }
}
