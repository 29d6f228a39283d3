using FsCheck;
using FsCheck.Fluent;

namespace ScaledNap.Testing;

/// <summary>A random graph and α, with a seed for the resolution and whatever else a property draws.</summary>
internal sealed record RandomCase(Graph Graph, Alpha Alpha, int Seed)
{
    /// <summary>1 for a third of the cases. The others are 0, multiples of 1/4, or anywhere from 0.2 to 5.</summary>
    public double Resolution { get; } = DrawResolution(new Random(Seed / 2));

    public override string ToString() =>
        $"alpha {Alpha}, resolution {Resolution}, seed {Seed}: {TestGraphs.Describe(Graph)}";

    private static double DrawResolution(Random random) =>
        random.Next(9) switch
        {
            < 3 => 1,
            3 => 0,
            4 or 5 => random.Next(1, 17) / 4.0,
            _ => Math.Pow(5, 2 * random.NextDouble() - 1),
        };
}

/// <summary>Seeded FsCheck properties over graphs with weights, loops, lone nodes and several components.</summary>
internal static class RandomCases
{
    public static void ForAll(
        int count,
        int maxNodes,
        Action<RandomCase> assertion,
        bool smallIntegerWeights = false
    ) => ForAll(count, Cases(maxNodes, smallIntegerWeights), assertion);

    public static void ForAll<T>(int count, Gen<T> generator, Action<T> assertion) =>
        Prop.ForAll(generator.ToArbitrary(), assertion)
            .Check(Config.QuickThrowOnFailure.WithMaxTest(count).WithReplay(2026, 12345).WithQuietOnSuccess(true));

    private static Gen<RandomCase> Cases(int maxNodes, bool smallIntegerWeights) =>
        from nodes in Gen.Choose(2, maxNodes)
        from density in Gen.Choose(15, 80)
        from weights in Gen.Elements(WeightKinds(smallIntegerWeights))
        from pairs in Gen.Zip(Gen.Choose(0, 99), weights).ArrayOf(nodes * nodes)
        from alpha in Gen.OneOf(Gen.Elements(0.0, 1.0), Gen.Choose(1, 999).Select(thousandths => thousandths / 1000.0))
        from seed in Gen.Choose(0, int.MaxValue - 1)
        select new RandomCase(Build(nodes, density, pairs), alpha, seed);

    private static Gen<double>[] WeightKinds(bool smallIntegerWeights)
    {
        Gen<double>[] integers = [Gen.Constant(1.0), Gen.Choose(1, 3).Select(weight => (double)weight)];
        return smallIntegerWeights
            ? integers
            : [.. integers, Gen.Choose(-3000, 3000).Select(power => Math.Exp(power / 1000.0))];
    }

    private static Graph Build(int nodes, int density, (int Draw, double Weight)[] pairs)
    {
        var edges =
            from source in Enumerable.Range(0, nodes)
            from target in Enumerable.Range(source, nodes - source)
            let pair = pairs[source * nodes + target]
            where pair.Draw < (source == target ? 10 : density)
            select new Edge(source, target, pair.Weight);
        return new Graph(Enumerable.Range(0, nodes).Select(node => $"n{node}"), edges.DefaultIfEmpty(new Edge(0, 1)));
    }
}
