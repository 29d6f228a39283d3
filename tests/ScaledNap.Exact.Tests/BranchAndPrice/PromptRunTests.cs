using ScaledNap.Exact.Runs;
using ScaledNap.Solvers.Highs;
using static ScaledNap.Exact.Tests.Solving;

namespace ScaledNap.Exact.Tests.BranchAndPrice;

public sealed class PromptRunTests
{
    [Fact]
    public void The_bound_before_any_work_is_at_least_the_optimum_and_is_certified() =>
        RandomCases.ForAll(200, 9, sample =>
        {
            using var deadline = new Deadline(TimeSpan.Zero, CancellationToken.None);
            var scoring = new Scoring(sample.Alpha, sample.Resolution);
            var run = new PromptRun(sample.Graph, scoring, new ExactOptions(), new HighsSolver(), null, deadline);

            ExactResult result = run.ResultBeforeAnyWork();

            Assert.True(result.UpperBound >= Optimum(sample));
            Assert.Equal(result.UpperBound, Verify(result).UpperBound);
        });

    /// <summary>A report that does not return stands for a step that cannot be left halfway.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(4)]
    public void A_run_that_is_stuck_returns_its_findings_and_then_reports_no_more(int reportsBeforeStop)
    {
        const double Best = 0.527236594;
        using var interrupt = new CancellationTokenSource();
        var released = new TaskCompletionSource();
        int reports = 0;
        var progress = new ImmediateProgress<SolveProgress>(now =>
        {
            if (now.Score > 0 && reports++ == reportsBeforeStop)
            {
                interrupt.Cancel();
                released.Task.Wait(TimeSpan.FromMinutes(1));
                released.TrySetException(new TimeoutException());
            }
        });

        ExactResult result = Solver.Solve(
            Instance("polbooks"),
            1,
            new ExactOptions { Tactics = Tactics.OwnThread },
            progress,
            interrupt.Token
        );

        Assert.True(released.TrySetResult(), "the solve waited for the step");
        Assert.Equal(SolveStatus.Interrupted, result.Status);
        Assert.InRange(result.Score, 0.95 * Best, Best + 1e-9);
        Assert.Equal(result.UpperBound, Verify(result).UpperBound);
        Assert.Equal(reportsBeforeStop + 1, reports);
    }

    [Fact]
    public void A_run_on_its_own_thread_gives_the_same_certificate_and_the_same_errors()
    {
        var options = new ExactOptions { Tactics = Tactics.OwnThread };
        Graph karate = Instance("karate");

        Assert.Equal(
            Solver.Solve(karate, 0.5).Certificate!.ToJson(),
            Solver.Solve(karate, 0.5, options).Certificate!.ToJson()
        );
        Assert.Throws<InputException>(() => Solver.Solve(TestGraphs.Parse("a b 1e-300;b c 1.5"), 1, options));
    }
}
