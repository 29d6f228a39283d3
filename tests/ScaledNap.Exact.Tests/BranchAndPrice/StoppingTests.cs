using ScaledNap.Solvers;
using ScaledNap.Solvers.Highs;
using static ScaledNap.Exact.Tests.Solving;

namespace ScaledNap.Exact.Tests.BranchAndPrice;

public sealed class StoppingTests
{
    [Theory]
    [InlineData(0)]
    [InlineData((int)Tactics.SmoothedFirst)]
    [InlineData((int)Tactics.BlocksFirst)]
    public void The_bound_at_any_stopping_point_is_at_least_the_optimum_and_is_certified(int tactics) =>
        RandomCases.ForAll(80, 11, sample =>
        {
            using var interrupt = new CancellationTokenSource();
            double optimum = Optimum(sample.Graph, sample.Alpha),
                latest = double.PositiveInfinity;
            int reportsLeft = sample.Seed % 6;
            ExactResult result = Solver.Solve(
                sample.Graph,
                sample.Alpha,
                new ExactOptions { Tactics = Tactics.NoHeuristic | (Tactics)tactics },
                new ImmediateProgress<SolveProgress>(now =>
                {
                    Assert.InRange(now.UpperBound, optimum - 1e-13, latest + 1e-13);
                    latest = now.UpperBound;
                    if (reportsLeft-- == 0)
                    {
                        interrupt.Cancel();
                    }
                }),
                interrupt.Token
            );
            Assert.Contains(result.Status, new[] { SolveStatus.Interrupted, SolveStatus.Optimal });
            Assert.InRange(optimum, result.Score - 1e-13, result.UpperBound + 1e-13);
            Assert.Equal(result.UpperBound, Verify(result).UpperBound);
        });

    [Fact]
    public void A_requested_gap_is_met_and_certified() => RandomCases.ForAll(100, 11, sample =>
        {
            ExactResult result = Solver.Solve(
                sample.Graph,
                sample.Alpha,
                new ExactOptions { RelativeGap = 0.2, Tactics = Tactics.NoHeuristic }
            );
            Assert.InRange(result.UpperBound, Optimum(sample.Graph, sample.Alpha) - 1e-13, 1.2 * result.Score + 1e-7);
            Assert.Equal(
                ExactResult.IsOptimal(result.Score, result.UpperBound) ? SolveStatus.Optimal : SolveStatus.GapReached,
                result.Status
            );
            Assert.Equal(result.UpperBound, Verify(result).UpperBound);
        });

    [Theory]
    [InlineData(ExactMethod.BranchAndPrice)]
    [InlineData(ExactMethod.Exhaustive)]
    public void With_no_time_the_start_comes_back_with_a_valid_bound(ExactMethod method)
    {
        Graph graph = Instance("florentine");
        ExactResult best = Solver.Solve(graph, 0.5);
        ExactResult result = Solver.Solve(
            graph,
            0.5,
            new ExactOptions
            {
                Method = method,
                Start = best.Partition,
                TimeLimit = TimeSpan.Zero,
            }
        );
        Assert.Equal(SolveStatus.TimeLimit, result.Status);
        Assert.Equal(best.Score, result.Score, 1e-12);
        Assert.InRange(result.UpperBound, best.Score, graph.NodeCount);
    }

    [Fact]
    public void A_long_solve_proves_falling_bounds_before_it_ends()
    {
        using var interrupt = new CancellationTokenSource();
        var bounds = new SortedSet<double>();
        ExactResult result = Solver.Solve(
            Instance("adjnoun"),
            1,
            null,
            new ImmediateProgress<SolveProgress>(now =>
            {
                if (bounds.Add(now.UpperBound) && now.UpperBound < 1.3 * 0.313367474)
                {
                    interrupt.Cancel();
                }
            }),
            interrupt.Token
        );
        Assert.Equal(SolveStatus.Interrupted, result.Status);
        Assert.InRange(bounds.Count, 2, 20);
        Assert.InRange(result.UpperBound, 0.313367474, 1.3 * 0.313367474);
        Assert.Equal(result.UpperBound, Verify(result).UpperBound);
    }

    [Fact]
    public void An_LP_solver_that_lies_cannot_cause_a_wrong_optimum() => RandomCases.ForAll(60, 9, sample =>
        {
            ExactResult result = new ExactSolver(new LowDuals()).Solve(
                sample.Graph,
                sample.Alpha,
                new ExactOptions { Tactics = Tactics.NoHeuristic }
            );
            Assert.True(result.UpperBound >= Optimum(sample.Graph, sample.Alpha) - 1e-13);
        });

    private sealed class LowDuals : ILinearSolver
    {
        public string Name => "low duals";

        public string Version => "1";

        public Solution Solve(
            LinearModel model,
            SolverOptions? options = null,
            CancellationToken cancellationToken = default
        )
        {
            Solution solution = new HighsSolver().Solve(model, options, cancellationToken);
            return solution with { RowDuals = solution.RowDuals?.Select(dual => 0.9 * dual).ToArray() };
        }
    }
}
