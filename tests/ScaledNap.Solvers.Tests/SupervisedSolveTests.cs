namespace ScaledNap.Solvers.Tests;

public sealed class SupervisedSolveTests
{
    [Fact]
    public void A_solver_that_will_not_stop_is_left_behind_with_what_it_had_reported()
    {
        using var cancellation = new CancellationTokenSource();
        var release = new TaskCompletionSource();

        Solution solution = SupervisedSolve.Run(
            TestModels.MarketSplit(),
            null,
            (_, supervisor) => new Stubborn(supervisor, cancellation, release.Task),
            cancellation.Token
        );
        release.SetResult();

        Assert.Equal((SolutionStatus.Interrupted, 2, 7), (solution.Status, solution.Objective, solution.Bound));
        Assert.Equal([1.0], solution.Values);
    }

    private sealed class Stubborn(SupervisedSolve supervisor, CancellationTokenSource cancellation, Task release)
        : INativeRun
    {
        public Solution Solve()
        {
            supervisor.RecordIncumbent([1], 2);
            supervisor.RecordIncumbent([0], 1);
            supervisor.RecordBound(7);
            supervisor.RecordBound(9);
            cancellation.Cancel();
            release.Wait();
            return new Solution(SolutionStatus.Optimal);
        }

        public void Interrupt() { }

        public void Dispose() { }
    }
}
