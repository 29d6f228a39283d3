using ScaledNap.Solvers.Highs;

namespace ScaledNap.Solvers.Tests;

public sealed class HighsSolverTests
{
    [Fact]
    public void Central_duals_lie_in_the_middle_of_the_optimal_face()
    {
        // Two nodes, worth 0 apart and 2 together: any λ₁ + λ₂ = 2 with λ ≥ 0 is optimal, and a vertex has a zero.
        var model = new LinearModel();
        int first = model.AddVariable(0, double.PositiveInfinity);
        int second = model.AddVariable(0, double.PositiveInfinity);
        int both = model.AddVariable(0, double.PositiveInfinity, objective: 2);
        model.AddRow(1, 1, [new(first, 1), new(both, 1)]);
        model.AddRow(1, 1, [new(second, 1), new(both, 1)]);

        Solution solution = new HighsSolver().Solve(
            model,
            new SolverOptions { CentralDuals = true, InteriorPointTolerance = 1e-9 }
        );

        Assert.Equal(SolutionStatus.Optimal, solution.Status);
        Assert.Equal(2, solution.Objective, 1e-6);
        Assert.Equal(2, solution.RowDuals!.Count);
        Assert.All(solution.RowDuals, dual => Assert.Equal(1, dual, 1e-3));
    }

    [Fact]
    public void A_node_limit_gives_the_same_answer_on_every_thread()
    {
        LinearModel model = TestModels.MarketSplit();

        Solution[] solutions =
        [
            .. Enumerable
                .Range(0, 2)
                .AsParallel()
                .Select(_ => new HighsSolver().Solve(model, new SolverOptions { NodeLimit = 5 })),
        ];

        Assert.All(solutions, solution => Assert.Equal(SolutionStatus.NodeLimit, solution.Status));
        Assert.Equal(solutions[0].Values, solutions[1].Values);
        Assert.True(solutions[0].Objective < solutions[0].Bound);
    }

    [Fact]
    public void Progress_carries_solutions_and_a_cancellation_keeps_them()
    {
        using var cancellation = new CancellationTokenSource();
        Solution? reported = null;
        var progress = new Listener(solution =>
        {
            if (solution.Values is not null && double.IsFinite(solution.Bound))
            {
                reported = solution;
                cancellation.Cancel();
            }
        });
        LinearModel model = TestModels.MarketSplit();

        Solution solution = new HighsSolver().Solve(
            model,
            new SolverOptions { Progress = progress },
            cancellation.Token
        );

        Assert.Equal(SolutionStatus.Interrupted, solution.Status);
        Assert.Equal(model.ObjectiveAt(reported!.Values!), reported.Objective, 1e-6);
        Assert.InRange(solution.Objective, reported.Objective, solution.Bound);
        Assert.Equal(0, solution.Bound, 1e-6);
    }

    [Fact]
    public void Progress_counts_the_nodes_while_the_search_runs()
    {
        long reported = 0;
        var options = new SolverOptions { NodeLimit = 50, Progress = new Listener(now => reported = now.Nodes) };

        Solution solution = new HighsSolver().Solve(TestModels.MarketSplit(), options);

        Assert.InRange(reported, 1, solution.Nodes);
    }

    [Fact]
    public void Duals_are_the_prices_of_the_rows()
    {
        // max 3x + 5y with x ≤ 4, 2y ≤ 12 and −3x − 2y ≥ −18.
        var model = new LinearModel();
        int x = model.AddVariable(0, double.PositiveInfinity, 3);
        int y = model.AddVariable(0, double.PositiveInfinity, 5);
        model.AddRow(double.NegativeInfinity, 4, [new(x, 1)]);
        model.AddRow(double.NegativeInfinity, 12, [new(y, 1), new(y, 1)]);
        model.AddRow(-18, double.PositiveInfinity, [new(x, -3), new(y, -2)]);

        Solution solution = new HighsSolver().Solve(model);

        Assert.Equal([0, 1.5, -1], solution.RowDuals!.Select(dual => Math.Round(dual, 9)));
        Assert.Equal(36, solution.Bound, 1e-9);
    }

    [Fact]
    public void An_exception_in_a_listener_reaches_the_caller()
    {
        var options = new SolverOptions { Progress = new Listener(_ => throw new FormatException()) };

        Assert.Throws<FormatException>(() => new HighsSolver().Solve(TestModels.MarketSplit(), options));
    }

    private sealed class Listener(Action<Solution> listen) : IProgress<Solution>
    {
        public void Report(Solution value) => listen(value);
    }
}
