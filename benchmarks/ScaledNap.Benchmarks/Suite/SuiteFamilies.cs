using ScaledNap.Generators;
using ScaledNap.Validation;

namespace ScaledNap.Benchmarks.Suite;

/// <summary>The kinds of graph in the standard suite. A seed chooses the size, the parameters and the edges.</summary>
internal static class SuiteFamilies
{
    private const int FewestNodes = 10;
    private const int MostNodes = StandardSuite.MaxNodes;

    // A family's place chooses its random stream, so a new one goes at the end.
    private static readonly OrderedDictionary<string, Func<int, SeededRandom, IEnumerable<Edge>>> Recipes = new()
    {
        ["planted"] = Planted,
        ["lfr"] = Lfr,
        ["weighted"] = WeightedGeometric,
        ["two-mode"] = TwoMode,
        ["lattice"] = Lattice,
        ["tree"] = Tree,
        ["cliques"] = Cliques,
        ["small-world"] = SmallWorld,
        ["scale-free"] = ScaleFree,
    };

    public static string[] Names => [.. Recipes.Keys];

    /// <summary>The largest component of the seed's graph. Null if it is too small or too large.</summary>
    public static Graph? Generate(string family, int seed)
    {
        var random = SeededRandom.Stream(seed, Recipes.IndexOf(family));
        int nodes = Between(FewestNodes, MostNodes, random);
        Edge[] edges;
        try
        {
            edges = [.. Recipes[family](nodes, random).Where(edge => edge.Source != edge.Target).DistinctBy(Ends)];
        }
        catch (InputException)
        {
            return null;
        }

        Graph graph = LargestComponent(edges);
        return graph.NodeCount is >= FewestNodes and <= MostNodes ? graph : null;
    }

    private static IEnumerable<Edge> Planted(int nodes, SeededRandom random)
    {
        int size = Between(4, Math.Min(12, nodes / 2), random);
        double inside = Math.Min(0.9, (2.5 + 1.5 * random.NextDouble()) / (size - 1));
        double outside = (0.6 + 1.2 * random.NextDouble()) / (nodes - size);
        return GraphGenerator.Planted(nodes / size, size, inside, outside, random.Next(int.MaxValue)).Graph.Edges;
    }

    private static IEnumerable<Edge> Lfr(int nodes, SeededRandom random)
    {
        var options = new LfrOptions
        {
            Nodes = nodes,
            Mixing = 0.2 + 0.3 * random.NextDouble(),
            MeanDegree = Between(4, 5, random),
            MaxDegree = Math.Clamp(nodes / 5, 5, 14),
            MinSize = 5,
            MaxSize = Math.Clamp(nodes / 3, 6, 20),
            Seed = random.Next(int.MaxValue),
        };
        return GraphGenerator.Lfr(options).Graph.Edges;
    }

    /// <summary>Random points in a square, each joined to its nearest few, with whole weights from 1 to 9.</summary>
    private static IEnumerable<Edge> WeightedGeometric(int nodes, SeededRandom random)
    {
        int neighbours = Between(3, 7, random);
        double[] x = [.. Enumerable.Range(0, nodes).Select(_ => random.NextDouble())];
        double[] y = [.. Enumerable.Range(0, nodes).Select(_ => random.NextDouble())];
        return from node in Enumerable.Range(0, nodes)
            from other in Enumerable
                .Range(0, nodes)
                .OrderBy(other => double.Hypot(x[node] - x[other], y[node] - y[other]))
                .Take(1 + neighbours)
            select new Edge(node, other, Between(1, 9, random));
    }

    /// <summary>People attend two or three events, most of them near their own place in a circle of events.</summary>
    private static IEnumerable<Edge> TwoMode(int nodes, SeededRandom random)
    {
        int events = Math.Max(4, nodes * Between(25, 45, random) / 100);
        for (int person = events; person < nodes; person++)
        {
            int home = random.Next(events);
            for (int visits = Between(2, 3, random); visits > 0; visits--)
            {
                int reach = random.NextDouble() < 0.75 ? 4 : events;
                yield return new Edge(person, (home + random.Next(reach)) % events);
            }
        }
    }

    /// <summary>
    /// A hexagonal, square or triangular lattice, flat or rolled up, that lacks up to 8% of its edges.
    /// </summary>
    private static IEnumerable<Edge> Lattice(int nodes, SeededRandom random)
    {
        int rows = Between(3, (int)Math.Sqrt(nodes), random);
        int columns = nodes / rows;
        int degree = ((int[])[3, 4, 6])[random.Next(3)];
        bool rolled = random.Next(3) == 0;
        double missing = 0.08 * random.NextDouble();
        var edges = new List<Edge>();
        for (int node = 0; node < rows * columns; node++)
        {
            (int row, int column) = Math.DivRem(node, columns);
            int right = row * columns + (column + 1) % columns;
            bool hasRight = rolled || column + 1 < columns;
            bool hasBelow = row + 1 < rows;
            if (hasRight)
            {
                edges.Add(new Edge(node, right));
            }

            if (hasBelow && (degree > 3 || (row + column) % 2 == 0))
            {
                edges.Add(new Edge(node, node + columns));
            }

            if (hasRight && hasBelow && degree == 6)
            {
                edges.Add(new Edge(node, right + columns));
            }
        }

        return edges.Where(_ => random.NextDouble() >= missing);
    }

    /// <summary>Each node hangs from one of the latest few, so that the trees range from paths to bushes.</summary>
    private static IEnumerable<Edge> Tree(int nodes, SeededRandom random)
    {
        int reach = 2 << random.Next(6);
        return Enumerable
            .Range(1, nodes - 1)
            .Select(node => new Edge(node, node - 1 - random.Next(Math.Min(node, reach))));
    }

    /// <summary>Cliques of 3 to 6 nodes. Each shares a node with an earlier one, and has one more edge out.</summary>
    private static List<Edge> Cliques(int nodes, SeededRandom random)
    {
        var edges = new List<Edge>();
        for (int first = 1; first < nodes; )
        {
            int size = Math.Min(Between(2, 5, random), nodes - first);
            int[] clique = [random.Next(first), .. Enumerable.Range(first, size)];
            edges.AddRange(from one in clique from other in clique select new Edge(one, other));
            edges.Add(new Edge(first, random.Next(first)));
            first += size;
        }

        return edges;
    }

    /// <summary>Watts and Strogatz's ring, with two or three neighbours on each side and some edges rewired.</summary>
    private static IEnumerable<Edge> SmallWorld(int nodes, SeededRandom random)
    {
        int reach = Between(2, 3, random);
        double rewired = 0.3 * random.NextDouble();
        return from node in Enumerable.Range(0, nodes)
            from step in Enumerable.Range(1, reach)
            select new Edge(node, random.NextDouble() < rewired ? random.Next(nodes) : (node + step) % nodes);
    }

    /// <summary>Preferential attachment, with one or two edges for each new node.</summary>
    private static IEnumerable<Edge> ScaleFree(int nodes, SeededRandom random)
    {
        double twoEdges = 0.4 + 0.6 * random.NextDouble();
        List<int> ends = [0];
        for (int node = 1; node < nodes; node++)
        {
            for (int edges = random.NextDouble() < twoEdges ? 2 : 1; edges > 0; edges--)
            {
                int other = ends[random.Next(ends.Count)];
                ends.AddRange(node, other);
                yield return new Edge(node, other);
            }
        }
    }

    private static Graph LargestComponent(Edge[] edges)
    {
        Graph Of(IEnumerable<Edge> kept) =>
            Graph.FromEdges(kept.Select(edge => ($"{edge.Source}", $"{edge.Target}", edge.Weight)));
        HashSet<string> largest =
        [
            .. Partition.Components(Of(edges)).LabelledCommunities().MaxBy(labels => labels.Count)!,
        ];
        return Of(edges.Where(edge => largest.Contains($"{edge.Source}")));
    }

    private static (int, int) Ends(Edge edge) =>
        (Math.Min(edge.Source, edge.Target), Math.Max(edge.Source, edge.Target));

    private static int Between(int least, int most, SeededRandom random) => least + random.Next(most - least + 1);
}
