using ScaledNap.Exact.Paths;
using static ScaledNap.Exact.Tests.Solving;

namespace ScaledNap.Exact.Tests.Paths;

public sealed class PathTests
{
    [Theory]
    [InlineData(1e-2, int.MaxValue)]
    [InlineData(10, int.MaxValue)]
    [InlineData(1e-3, 2)]
    public void At_any_alpha_the_partition_is_within_the_gap_of_the_optimum(
        double tolerance,
        int solvesBeforeInterrupt
    ) => RandomCases.ForAll(30, 9, sample =>
        {
            using var interrupt = new CancellationTokenSource();
            var progress = new ImmediateProgress<PathProgress>(now =>
                (now.Solves > solvesBeforeInterrupt ? interrupt : null)?.Cancel()
            );
            PathResult path = Solver.SolvePath(
                sample.Graph,
                new PathOptions { Tolerance = tolerance, Resolution = sample.Resolution },
                progress,
                interrupt.Token
            );
            Assert.Equal(
                path.MaxGap > tolerance || path.Status == SolveStatus.Interrupted
                    ? SolveStatus.Interrupted
                    : SolveStatus.GapReached,
                path.Status
            );
            Assert.Equal(
                [0, .. path.Segments.Select(segment => segment.To)],
                path.Segments.Select(segment => segment.From).Append(1)
            );
            var random = new Random(sample.Seed);
            foreach (
                double alpha in Enumerable.Range(0, 20).Select(_ => random.NextDouble()).Append(sample.Alpha.Value)
            )
            {
                Assert.InRange(
                    Optimum(sample.Graph, alpha, sample.Resolution)
                        - Objective.Score(
                            path.Segments.First(segment => alpha <= segment.To).Partition,
                            alpha,
                            sample.Resolution
                        ),
                    -1e-12,
                    path.MaxGap
                );
            }
        });

    [Fact]
    public void Caves_merge_at_the_alpha_that_the_paper_derives()
    {
        Graph caveman = Graph.FromEdges(
            from cave in Enumerable.Range(0, 24)
            from one in Enumerable.Range(0, 5)
            from other in Enumerable.Range(0, one)
            select (one, other) == (1, 0)
                ? ($"{5 * cave}", $"{(5 * cave + 119) % 120}")
                : ($"{5 * cave + one}", $"{5 * cave + other}")
        );
        PathResult path = Solver.SolvePath(caveman, new PathOptions { From = 0.9 });
        Assert.Equal([24, 12], path.Segments.Select(segment => segment.Partition.Count));
        Assert.Equal(Math.Log2(103.0 / 52), path.Segments[0].To, 1e-9);
    }

    [Fact]
    public void On_karate_neighbouring_segments_tie_at_the_optimum_of_their_breakpoint()
    {
        Graph karate = Instance("karate");
        PathResult path = Solver.SolvePath(karate);
        Assert.InRange(path.MaxGap, 0, 1e-3);
        Assert.True(path.Segments.Count > 2);
        Assert.All(path.Segments.Zip(path.Segments.Skip(1)), pair =>
        {
            double optimum = Solver.Solve(karate, pair.First.To).Score;
            Assert.Equal(optimum, Objective.Score(pair.First.Partition, pair.First.To), 1e-9);
            Assert.Equal(optimum, Objective.Score(pair.Second.Partition, pair.First.To), 1e-9);
        });
    }

    [Fact]
    public void A_tolerance_below_the_rounding_of_a_large_score_does_not_keep_the_path_dividing()
    {
        var options = new PathOptions
        {
            From = 0.1,
            To = 0.1001,
            Resolution = 1e5,
            Tolerance = 1e-6,
            TimeLimit = TimeSpan.FromMinutes(1),
        };

        PathResult path = Solver.SolvePath(TestGraphs.Parse(TestGraphs.Barbell), options);

        Assert.InRange(path.Solves, 2, 100);
        Assert.InRange(path.MaxGap, 1e-6, 1e-4);
    }

    [Fact]
    public void An_empty_range_is_refused() =>
        Assert.Throws<InputException>(() =>
            Solver.SolvePath(TestGraphs.Ring(5), new PathOptions { From = 0.5, To = 0.5 })
        );
}
