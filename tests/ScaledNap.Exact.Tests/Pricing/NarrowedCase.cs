using ScaledNap.Exact.Pricing.Rules;
using ScaledNap.Exact.Pricing.Rules.Semidefinite;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.Tests.Pricing;

/// <summary>A case of a claim, and what the semidefinite rule leaves of it.</summary>
internal sealed record NarrowedCase(Case Whole, Case Left)
{
    public bool KeepsAllThatGain => Gaining.All(set => !Left.IsProved && RandomClaims.Holds(Left, set));

    public bool IsNarrowedAroundGain => Left.Free.Length < Whole.Free.Length && Gaining.Any();

    private IEnumerable<int[]> Gaining =>
        RandomClaims
            .ConnectedSets(Whole.Claim.Network)
            .Where(set => RandomClaims.Holds(Whole, set) && RandomClaims.Gain(Whole.Claim, set) > 0);

    /// <summary>The seed picks a band of volumes and a node inside. Null if the rule has nothing to work on.</summary>
    public static NarrowedCase? Of(Claim claim, int seed, Settings settings)
    {
        double low = claim.Root.High * (0.1 + seed % 7 / 10.0);
        Case band = claim.Root.SplitNear(low).Large.SplitNear(1.5 * low).Small;
        Case whole = band.BranchOn(seed % claim.Network.NodeCount).With;
        var terms = new CaseTerms(claim.Network);
        terms.Load(whole);
        return whole.IsProved || terms.EdgeCount == 0
            ? null
            : new NarrowedCase(whole, new SemidefiniteBound(terms, settings).Narrow(null, CancellationToken.None));
    }
}
