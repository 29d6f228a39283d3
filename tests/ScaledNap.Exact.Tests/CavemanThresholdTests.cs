using ScaledNap.Analysis;
using ScaledNap.Generators;
using ScaledNap.Solvers.Highs;

namespace ScaledNap.Exact.Tests;

public sealed class CavemanThresholdTests
{
    [Theory]
    [InlineData(-1e-4, 24)]
    [InlineData(1e-4, 12)]
    public void Proved_optima_merge_the_caves_just_above_the_threshold(double offset, int communities)
    {
        ExactResult result = new ExactSolver(new HighsSolver()).Solve(
            GraphGenerator.Caveman(24, 5).Graph,
            CavemanThreshold.Exact(24, 5)!.Value + offset
        );

        Assert.Equal((SolveStatus.Optimal, communities), (result.Status, result.Partition.Count));
    }
}
