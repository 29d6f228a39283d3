namespace ScaledNap.Tests;

/// <summary>The expected AMI, NMI and ARI were computed with scikit-learn 1.2.1.</summary>
public sealed class AgreementTests
{
    [Theory]
    [InlineData("aaabbb", "aabbcc", 0.2987924581709, 0.5158037429794, 0.2424242424242)]
    [InlineData("aabb", "abab", -0.5, 0.0, -0.5)]
    [InlineData("aaaaab", "abbbbb", -0.2, 0.074483085962, -0.2)]
    [InlineData("aaabbbccd", "xxyyyzzzz", 0.2405683737993, 0.5367711798457, 0.1610169491525)]
    [InlineData("aaabbb", "yyyxxx", 1.0, 1.0, 1.0)]
    [InlineData("aaaa", "aaaa", 1.0, 1.0, 1.0)]
    [InlineData("aaaa", "aabb", 0.0, 0.0, 0.0)]
    [InlineData("aaaa", "abcd", 0.0, 0.0, 0.0)]
    [InlineData("aabb", "abcd", 0.0, 0.6666666666667, 0.0)]
    [InlineData("abcde", "abcde", 1.0, 1.0, 1.0)]
    [InlineData("a", "a", 1.0, 1.0, 1.0)]
    public void Small_and_degenerate_cases_equal_scikit_learn(
        string first,
        string second,
        double ami,
        double nmi,
        double ari
    ) =>
        AssertMeasures(
            [.. first.Select(letter => (int)letter)],
            [.. second.Select(letter => (int)letter)],
            ami,
            nmi,
            ari
        );

    [Theory]
    [InlineData(10007, 3, 4, 0.5215055357946, 0.9128692209872, 0.3911449398269)]
    [InlineData(10007, 5000, 40, 0.2204283103827, 0.2240260982827, 0.0079949446183)]
    [InlineData(200003, 90000, 70000, 0.5363375603938, 0.5363420950877, 0.4492929638672)]
    public void Large_cases_equal_scikit_learn(
        int nodes,
        int firstWidth,
        int secondWidth,
        double ami,
        double nmi,
        double ari
    )
    {
        int[] squares = [.. Enumerable.Range(0, nodes).Select(node => (int)((long)node * node % nodes))];
        AssertMeasures(
            [.. squares.Select(square => square / firstWidth)],
            [.. squares.Select((square, node) => (square + node % 7) / secondWidth)],
            ami,
            nmi,
            ari
        );
    }

    [Fact]
    public void Nodes_are_matched_by_label_across_graphs()
    {
        var first = new Partition(TestGraphs.Parse("a b;c d"), [0, 0, 1, 1]);
        Assert.Equal(1, Agreement.Ari(first, new Partition(TestGraphs.Parse("a c;b d"), [0, 1, 0, 1])));
        Assert.Throws<InputException>(() => Agreement.Ami(first, Partition.Components(TestGraphs.Parse("a b;c x"))));
        Assert.Throws<InputException>(() => Agreement.Nmi(first, Partition.Components(TestGraphs.Parse("a b"))));
    }

    [Fact]
    public void F1_averages_the_best_matches_of_both_sides_when_the_truth_overlaps_and_is_partial()
    {
        var found = new Partition(TestGraphs.Ring(7), [0, 0, 0, 1, 1, 2, 2]);
        Assert.Equal(
            ((0.8 + 0.8) / 2 + (0.8 + 0.8 + 0) / 3) / 2,
            Agreement.F1(
                found,
                [
                    [0, 1, 1],
                    [1, 3, 4],
                    [],
                ]
            ),
            1e-12
        );
        Assert.Equal(1, Agreement.F1(found, found.Communities));
        Assert.Throws<InputException>(() =>
            Agreement.F1(
                found,
                [
                    [],
                ]
            )
        );
        Assert.Throws<InputException>(() =>
            Agreement.F1(
                found,
                [
                    [7],
                ]
            )
        );
    }

    private static void AssertMeasures(int[] first, int[] second, double ami, double nmi, double ari)
    {
        Graph graph = TestGraphs.Ring(first.Length);
        (Partition left, Partition right) = (new(graph, first), new(graph, second));
        foreach ((Partition one, Partition other) in new[] { (left, right), (right, left) })
        {
            Assert.Equal(ami, Agreement.Ami(one, other), 1e-9);
            Assert.Equal(nmi, Agreement.Nmi(one, other), 1e-9);
            Assert.Equal(ari, Agreement.Ari(one, other), 1e-9);
        }
    }
}
