using System.Runtime.InteropServices;

namespace ScaledNap.Generators;

/// <summary>
/// Graphs with known communities, of up to 20 million nodes and 100 million edges. The same arguments give the same
/// graph.
/// </summary>
public static class GraphGenerator
{
    /// <summary>
    /// Watts's connected caveman graph: a ring of cliques, in each of which one edge is rewired to the previous cave.
    /// </summary>
    /// <param name="caves">At least 2.</param>
    /// <param name="size">The nodes in each cave, at least 3.</param>
    /// <exception cref="InputException">A parameter is out of range.</exception>
    public static GeneratedGraph Caveman(int caves, int size) => Ring(caves, size, rewired: true);

    /// <summary>
    /// Whole cliques in a ring, each with one edge from its first node to the last node of the previous one.
    /// </summary>
    /// <param name="cliques">At least 2.</param>
    /// <param name="size">The nodes in each clique, at least 2.</param>
    /// <exception cref="InputException">A parameter is out of range.</exception>
    public static GeneratedGraph RingOfCliques(int cliques, int size) => Ring(cliques, size, rewired: false);

    /// <summary>A planted partition: equal communities, and each pair of nodes joined independently.</summary>
    /// <param name="communities">At least 1.</param>
    /// <param name="size">The nodes in each community, at least 1.</param>
    /// <param name="insideProbability">Of an edge within a community, in [0, 1].</param>
    /// <param name="outsideProbability">Of an edge between communities, in [0, 1].</param>
    /// <param name="seed">Any number.</param>
    /// <exception cref="InputException">A parameter is out of range, or no edge was drawn.</exception>
    public static GeneratedGraph Planted(
        int communities,
        int size,
        double insideProbability,
        double outsideProbability,
        long seed = 0
    )
    {
        Parameters.RequireAtLeast("the number of communities", communities, 1);
        Parameters.RequireAtLeast("the size of a community", size, 1);
        Parameters.RequireBetween("the probability of an edge inside", insideProbability, 0, 1);
        Parameters.RequireBetween("the probability of an edge outside", outsideProbability, 0, 1);
        double nodes = (double)communities * size;
        GeneratedGraph.RequireSize(
            nodes,
            nodes * ((size - 1) * insideProbability + (nodes - size) * outsideProbability) / 2
        );

        var random = new SeededRandom(seed);
        var edges = new List<Edge>();
        void Join(int node, int first, int end, double probability)
        {
            // The gaps between edges are geometric, so the pairs without one cost nothing.
            double Gap() =>
                probability == 0
                    ? end
                    : Math.Floor(Math.Log(1 - random.NextDouble()) / Math.Min(Math.Log(1 - probability), -probability));
            for (double other = first + Gap(); other < end; other += 1 + Gap())
            {
                edges.Add(new Edge(node, (int)other));
            }
        }

        for (int node = 0; node < nodes; node++)
        {
            int nextCommunity = (node / size + 1) * size;
            Join(node, node + 1, nextCommunity, insideProbability);
            Join(node, nextCommunity, (int)nodes, outsideProbability);
        }

        return InBlocks(communities, size, edges);
    }

    /// <summary>
    /// The benchmark of Lancichinetti, Fortunato and Radicchi, with power-law degrees and sizes. It need not be
    /// connected.
    /// </summary>
    /// <exception cref="InputException">
    /// A parameter is out of range, or no graph was found that meets them all.
    /// </exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static GeneratedGraph Lfr(LfrOptions options, CancellationToken cancellation = default)
    {
        options.Validate();
        var random = new SeededRandom(options.Seed);
        var plan = new LfrPlan(options, random, cancellation);
        Span<Edge> edges = CollectionsMarshal.AsSpan(plan.Wire());
        if (options.WeightMixing is double weightMixing)
        {
            LfrWeights.Assign(edges, plan.Membership, weightMixing, options.WeightExponent, cancellation);
        }

        return new GeneratedGraph(plan.Membership, edges);
    }

    private static GeneratedGraph Ring(int cliques, int size, bool rewired)
    {
        Parameters.RequireAtLeast("the number of communities", cliques, 2);
        Parameters.RequireAtLeast("the size of a community", size, rewired ? 3 : 2);
        GeneratedGraph.RequireSize((double)cliques * size, cliques * (size * (size - 1.0) / 2 + (rewired ? 0 : 1)));
        var edges = new List<Edge>();
        for (int first = 0; first < cliques * size; first += size)
        {
            edges.Add(new Edge(first, (first == 0 ? cliques * size : first) - 1));
            for (int node = first + (rewired ? 2 : 1); node < first + size; node++)
            {
                for (int other = first; other < node; other++)
                {
                    edges.Add(new Edge(other, node));
                }
            }
        }

        return InBlocks(cliques, size, edges);
    }

    private static GeneratedGraph InBlocks(int communities, int size, List<Edge> edges) =>
        new([.. Enumerable.Range(0, communities * size).Select(node => node / size)], CollectionsMarshal.AsSpan(edges));
}
