using ScaledNap.Exact.Columns;

namespace ScaledNap.Exact.Bounds.Blocks;

/// <summary>Takes a stage's drafts to the search and the kernel, if they would lower the bound enough.</summary>
internal sealed class DraftProver(SmallVolumes small, SearchContext context)
{
    /// <summary>A draft that leaves more than this share of the gap is never worth its factorisations.</summary>
    public const double MostShare = 0.97;

    private readonly Findings findings = context.Findings;

    /// <summary>The least bound that the matrices alone would allow.</summary>
    public double BestEstimate { get; private set; } = double.PositiveInfinity;

    /// <summary>Proves a draft that leaves at most this share of the gap. Returns the small sets that gained.</summary>
    public List<Column> Prove(BlockDraft draft, double share)
    {
        BestEstimate = double.MinNumber(BestEstimate, draft.Estimate);
        if (!Leaves(draft, share))
        {
            findings.Note(draft.Estimate);
            return [];
        }

        List<Column> gained = draft.ProveSmallVolumes(small);
        if (Leaves(draft, MostShare))
        {
            draft.Prove(findings, context.Meter);
        }

        return gained;
    }

    /// <summary>False for a relaxation that has diverged.</summary>
    private bool Leaves(BlockDraft draft, double share)
    {
        double value = findings.Incumbent.Value;
        return draft.Estimate <= Math.Max(findings.Goal, value + share * (findings.Proof.Bound - value));
    }
}
