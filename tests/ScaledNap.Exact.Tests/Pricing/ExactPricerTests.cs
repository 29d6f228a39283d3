using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using ScaledNap.Exact.Pricing.Walks;
using ScaledNap.Proofs.Kernel;
using ScaledNap.Proofs.Kernel.Induction;

namespace ScaledNap.Exact.Tests.Pricing;

public sealed class ExactPricerTests
{
    [Theory]
    [InlineData(Mechanism.None, Mechanism.None)]
    [InlineData(Mechanism.Induction, Mechanism.None)]
    [InlineData(Mechanism.None, Mechanism.Flows)]
    [InlineData(Mechanism.Induction, Mechanism.Semidefinite)]
    internal void A_claim_that_barely_holds_is_proved(Mechanism off, Mechanism eager) =>
        RandomCases.ForAll(200, 10, sample =>
        {
            Claim claim = RandomClaims.Make(sample, bestGain: -1e-9);
            Assert.Empty(RandomClaims.Search(claim, new Settings { Off = off, Eager = eager }).Found);
            Assert.True(claim.IsProved);
        });

    [Theory]
    [InlineData(Mechanism.None, Mechanism.None)]
    [InlineData(Mechanism.Induction, Mechanism.None)]
    [InlineData(Mechanism.None, Mechanism.Flows)]
    [InlineData(Mechanism.Induction, Mechanism.Semidefinite)]
    internal void A_claim_that_barely_fails_is_refuted_by_a_set_that_gains(Mechanism off, Mechanism eager) =>
        RandomCases.ForAll(200, 10, sample =>
        {
            Claim claim = RandomClaims.Make(sample, bestGain: 1e-9);
            var found = RandomClaims.Search(claim, new Settings { Off = off, Eager = eager }).Found;
            Assert.False(claim.IsProved && claim.Rises == 0);
            Assert.Contains(found, column =>
                RandomClaims.Gain(RandomClaims.Make(sample, bestGain: 1e-9), column.Nodes) > 0
            );
        });

    [Fact]
    public void The_semidefinite_rule_closes_and_narrows_cases_but_never_loses_a_set_that_gains()
    {
        int closed = 0,
            narrowedAroundGain = 0;
        RandomCases.ForAll(400, 10, sample =>
        {
            Claim claim = RandomClaims.Make(sample, bestGain: 1e-3);
            if (NarrowedCase.Of(claim, sample.Seed, Settings.Usual) is NarrowedCase narrowed)
            {
                Assert.True(narrowed.KeepsAllThatGain);
                closed += narrowed.Left.IsProved ? 1 : 0;
                narrowedAroundGain += narrowed.IsNarrowedAroundGain ? 1 : 0;
            }
        });
        Assert.InRange(closed, 30, 400);
        Assert.InRange(narrowedAroundGain, 5, 400);
    }

    [Fact]
    public void The_table_of_cut_costs_is_accurate() => RandomCases.ForAll(100, 8, sample =>
        {
            Network network = new Problem(sample.Graph, new Scoring(sample.Alpha)).Decompose().Networks[0];
            double volume = 1 + (network.Total - 1) * new Random(sample.Seed).NextDouble();
            Assert.Equal(1, new CutCostTable(network).At(volume) / network.CutCost(volume), 1e-8);
        });

    [Theory]
    [InlineData(nameof(Case), nameof(Case.BranchOn), nameof(Case.Close), nameof(Case.Narrow))]
    [InlineData(nameof(LocalCase), nameof(LocalCase.Branch), nameof(LocalCase.Close), nameof(LocalCase.Drop))]
    [InlineData(nameof(InductionTerms), nameof(InductionTerms.Remove), nameof(InductionTerms.Clear))]
    public void Only_the_kernel_closes_or_narrows_a_case(string type, string allowed, params string[] reserved)
    {
        using var file = new PEReader(File.OpenRead(typeof(ExactSolver).Assembly.Location));
        MetadataReader metadata = file.GetMetadataReader();
        string[] used =
        [
            .. metadata
                .MemberReferences.Select(metadata.GetMemberReference)
                .Where(member => member.Parent.Kind == HandleKind.TypeReference)
                .Where(member =>
                    metadata.GetString(metadata.GetTypeReference((TypeReferenceHandle)member.Parent).Name) == type
                )
                .Select(member => metadata.GetString(member.Name)),
        ];

        Assert.Contains(allowed, used);
        Assert.Empty(used.Intersect(reserved));
    }
}
