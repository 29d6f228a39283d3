namespace ScaledNap.Solvers.Tests;

/// <summary>What every solver must do, whatever its own defaults.</summary>
public sealed class SolverContractTests
{
    public static TheoryData<string> Solvers => PresentSolvers.Names;

    [Theory]
    [MemberData(nameof(Solvers))]
    public void It_has_a_version(string name) => Assert.Matches(@"^\d+\.\d+", PresentSolvers.Named(name).Version);

    [Theory]
    [MemberData(nameof(Solvers))]
    public void It_closes_the_gap_however_small_the_objective(string name)
    {
        foreach (double scale in new[] { 1, 1e-9 })
        {
            (LinearModel model, double optimum) = TestModels.Knapsack(scale);

            Solution solution = PresentSolvers.Named(name).Solve(model);

            Assert.Equal(SolutionStatus.Optimal, solution.Status);
            Assert.All([solution.Objective, solution.Bound, model.ObjectiveAt(solution.Values!)], value =>
                Assert.Equal(1, value / optimum, 1e-9)
            );
        }
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void A_gap_and_a_start_leave_the_bound_valid(string name)
    {
        (LinearModel model, double optimum) = TestModels.Knapsack();

        Solution solution = PresentSolvers
            .Named(name)
            .Solve(model, new SolverOptions { RelativeGap = 0.2, Start = new double[model.Variables.Count] });

        Assert.Equal(SolutionStatus.Optimal, solution.Status);
        Assert.InRange(solution.Bound, optimum - 1e-7, 1.2 * solution.Objective);
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void An_infeasible_model_has_no_values(string name)
    {
        var model = new LinearModel();
        model.AddRow(
            3,
            3,
            [new(model.AddVariable(0, 5, 1, isInteger: true), 2), new(model.AddVariable(0, 5, 1, isInteger: true), 4)]
        );

        Solution solution = PresentSolvers.Named(name).Solve(model);

        Assert.Equal(new Solution(SolutionStatus.Infeasible), solution);
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void It_solves_an_LP_or_says_that_it_cannot(string name)
    {
        ILinearSolver solver = PresentSolvers.Named(name);
        var model = new LinearModel();
        model.AddRow(0, 3, [new(model.AddVariable(0, 5, 1, isInteger: true), 2)]);

        if (solver.IsIntegerOnly)
        {
            Assert.Throws<SolverException>(() => solver.Solve(model.Relax()));
        }
        else
        {
            Assert.Equal(1.5, solver.Solve(model.Relax()).Objective, 1e-9);
        }

        Assert.Equal(1, solver.Solve(model).Objective, 1e-9);
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void A_time_limit_leaves_a_valid_bound(string name)
    {
        LinearModel model = TestModels.MarketSplit();

        Solution solution = PresentSolvers
            .Named(name)
            .Solve(model, new SolverOptions { TimeLimit = TimeSpan.FromSeconds(0.2) });

        Assert.Equal(SolutionStatus.TimeLimit, solution.Status);
        Assert.True(solution.Bound >= -1e-6);
        Assert.Equal(
            solution.Values is null ? double.NegativeInfinity : model.ObjectiveAt(solution.Values),
            solution.Objective,
            1e-4
        );
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void A_cancelled_call_says_so(string name)
    {
        Solution solution = PresentSolvers
            .Named(name)
            .Solve(TestModels.MarketSplit(), null, new CancellationToken(canceled: true));

        Assert.Equal(new Solution(SolutionStatus.Interrupted), solution);
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void One_instance_serves_several_threads(string name)
    {
        (LinearModel model, double optimum) = TestModels.Knapsack();

        Parallel.For(0, 4, _ => Assert.Equal(optimum, PresentSolvers.Named(name).Solve(model).Objective, 1e-7));
    }
}
