using ScaledNap.Exact.Bounds;
using ScaledNap.Exact.Columns;
using ScaledNap.Exact.Pricing;
using ScaledNap.Exact.Runs;
using ScaledNap.Exact.Scheduling;
using ScaledNap.Exact.Tests.Bounds;
using ScaledNap.Proofs;
using ScaledNap.Proofs.Kernel;
using static ScaledNap.Exact.Tests.Solving;

namespace ScaledNap.Exact.Tests.Runs;

public sealed class SchedulingPolicyTests
{
    [Fact]
    public void WorkShares_hope_less_of_a_proof_as_the_work_grows_and_the_gap_widens_but_never_starve_it()
    {
        double WeightAt(long work, double edges) => WorkShares.WeightOf(gain: 0, aim: 1, WorkShares.Hope(work, edges));

        Assert.True(WeightAt(0, 100) > 10 * WeightAt(20_000_000_000, 100));
        Assert.True(WeightAt(20_000_000_000, 2) > 10 * WeightAt(20_000_000_000, 100));
        Assert.All([1e6, 0, double.NaN], edges => Assert.InRange(WeightAt(long.MaxValue, edges), 0.01, 2));
    }

    [Fact]
    public void A_typical_community_is_that_of_a_typical_edge()
    {
        Branch ring = new Problem(TestGraphs.Ring(10), new Scoring(1)).Decompose().Roots[0];
        var incumbent = new Incumbent(ring);
        Assert.Equal(0, incumbent.TypicalEdges());

        incumbent.Offer([0, 0, 0, 0, 0, 0, 0, 0, 1, 1]);

        Assert.Equal(0.8 * 8 + 0.2 * 2, incumbent.TypicalEdges(), 1e-12);
    }

    [Fact]
    public void WorkShares_favour_the_search_that_gains_over_one_that_has_levelled_off_lags_or_idles()
    {
        double WeightOf(double earlier, double now, bool isIdle = false)
        {
            Findings findings = AtGap(1.1);
            findings.IsIdle = isIdle;
            var record = new TrackRecord();
            record.Add(work: 100, earlier * findings.Incumbent.Value);
            record.Add(work: 1000, now * findings.Incumbent.Value);
            return WorkShares.WeightOf(record, findings, WorkShares.Hope(work: 100_000_000_000, openEdges: 100));
        }

        double gaining = WeightOf(1.2, 1.1);

        Assert.All([WeightOf(1.1, 1.1), WeightOf(1.8, 1.4), WeightOf(1.2, 1.1, isIdle: true)], other =>
            Assert.InRange(other, 1e-3, gaining / 10)
        );
        Assert.True(WeightOf(1.8, 1.12) > gaining);
    }

    [Theory]
    [InlineData(600, true)]
    [InlineData(1100, false)]
    public void A_search_with_one_result_is_expected_to_go_on_for_many_times_its_work(long work, bool goesOn)
    {
        var record = new TrackRecord();
        record.Add(work: 100, reached: 2);
        record.Add(work, reached: 2);

        Assert.Equal(goesOn, record.Forecast(value: 1) < 1);
    }

    [Fact]
    public void At_a_narrow_gap_a_proof_outweighs_any_bound_however_long_it_has_run()
    {
        var proof = new Outlook();
        proof.AimAtProof(work: long.MaxValue, passWork: long.MaxValue);

        Assert.InRange(proof.AimAt(urgency: 0.1), 2 * new Outlook { Aim = 1 }.AimAt(urgency: 0.1), 1);
    }

    [Fact]
    public void At_a_wide_gap_a_proof_gives_way_sooner_in_one_long_pass_than_in_many_short_ones()
    {
        double AimAfter(long work, long passWork)
        {
            var proof = new Outlook();
            proof.AimAtProof(work, passWork);
            return proof.AimAt(urgency: 1);
        }

        Assert.InRange(AimAfter(10_000_000_000, passWork: 1_000_000_000), 0.7, 1);
        Assert.InRange(AimAfter(10_000_000_000, passWork: 9_000_000_000), 0.01, 0.1);
        Assert.InRange(AimAfter(long.MaxValue, passWork: 0), 0.01, 0.1);
    }

    [Fact]
    public void RungPace_takes_shorter_strides_where_the_work_grows_faster()
    {
        double NextAfter(long work)
        {
            var pace = new RungPace();
            pace.Add(slack: 8, work: 100, isProved: true);
            pace.Add(slack: 6, work, isProved: true);
            return pace.Next(slack: 6);
        }

        Assert.True(NextAfter(110) < NextAfter(250) && NextAfter(250) < NextAfter(100_000) && NextAfter(100_000) < 6);
    }

    [Fact]
    public void The_ladder_falls_rung_by_rung_to_the_optimum()
    {
        using var crew = new Crew(1);
        SearchContext context = DenseLeaves.AtOptimum(Instance("karate"), 1, resolution: 1, crew);
        Findings findings = context.Findings;
        LeafStep optimal = Solver.Solve(Instance("karate"), 1).Certificate!.Trees[0].OfType<LeafStep>().Single();
        findings.SettledPrices = optimal.WithSlack(-1e-8, findings.Network);
        findings.Offer(new Proof([], findings.Network.ClosedFormBound()));

        new Ladder().Run(context);

        Assert.InRange(findings.OwnProofs, 5, 30);
        Assert.InRange(findings.Proof.Bound - findings.Incumbent.Value, 0, 1e-7);
    }

    [Theory]
    [InlineData(100, true)]
    [InlineData(3000, false)]
    public void Policy_allows_dense_matrices_only_where_they_fit(int nodes, bool isDense)
    {
        Branch ring = new Problem(TestGraphs.Ring(nodes), new Scoring(1)).Decompose().Roots[0];
        var findings = new Findings(ring, new Proof([], 1), default);

        Assert.Equal(isDense, Policy.Bounds(findings, nodes, Settings.Usual).OfType<MatrixBound>().Single().CanBeDense);
    }

    [Fact]
    public void PassBound_turns_any_prices_into_a_valid_bound()
    {
        using var crew = new Crew(1);
        using var enough = new CancellationTokenSource();
        SearchContext known = DenseLeaves.AtOptimum(Instance("dolphins"), 0.2, resolution: 1, crew);
        Findings findings = known.Findings;
        findings.Prices = new LeafStep(Incumbent.SharesOf(findings.Incumbent.Communities, findings.Network), []);
        findings.Offer(new Proof([], findings.Network.ClosedFormBound()));
        void StopWhenIdle()
        {
            if (findings.IsIdle)
            {
                enough.Cancel();
            }
        }

        var context = new SearchContext(
            findings,
            known.Solver,
            new WorkMeter(crew, StopWhenIdle, enough.Token),
            Settings.Usual
        );
        Assert.Throws<OperationCanceledException>(() => new PassBound().Run(context));

        Assert.IsType<LeafStep>(Assert.Single(findings.Proof.Tree));
        Assert.InRange(findings.Proof.Bound / findings.Incumbent.Value, 1, 1.5);
    }

    private static Findings AtGap(double ratio)
    {
        Branch root = new Problem(TestGraphs.Parse(TestGraphs.Barbell), new Scoring(1)).Decompose().Roots[0];
        var findings = new Findings(root, new Proof([], ratio * 5 / 14), new Target(1e-7, 0));
        findings.Offer([0, 0, 0, 1, 1, 1]);
        return findings;
    }
}
