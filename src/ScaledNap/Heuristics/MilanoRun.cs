namespace ScaledNap.Heuristics;

/// <summary>One run of the paper's Algorithms 1 and 2.</summary>
internal sealed class MilanoRun(
    Graph graph,
    Scoring scoring,
    MilanoOptions options,
    SeededRandom random,
    CancellationToken cancellation
)
{
    private const int SweepsPerRecount = 32;

    private readonly double tolerance = options.ToleranceFor(graph);

    /// <summary>Algorithm 1, MilanoCommunities.</summary>
    public Partition FindCommunities()
    {
        Adjacency level = graph.Adjacency;
        int[] superNodeOf = Memberships.Singletons(level.NodeCount);
        while (true)
        {
            var clustering = new Clustering(level, new TermArithmetic(graph.TotalVolume, scoring));
            if (!MoveNodes(clustering))
            {
                break;
            }

            int[] communityOf = Memberships.Renumber(clustering.Membership, out int count);
            superNodeOf = Memberships.Expand(superNodeOf, communityOf);

            // Only rounding can move lone nodes about without leaving fewer communities.
            if (count == level.NodeCount || cancellation.IsCancellationRequested)
            {
                break;
            }

            level = Contraction.Of(level, communityOf, count);
        }

        return new Partition(graph, superNodeOf).SplitDisconnected();
    }

    /// <summary>Algorithm 2, MoveNode: whether any node moved.</summary>
    private bool MoveNodes(Clustering clustering)
    {
        int[] order = Memberships.Singletons(clustering.Graph.NodeCount);
        bool improved = false;
        double recountedScore = double.NegativeInfinity;
        for (int sweep = 1; options.MaxSweeps == 0 || sweep <= options.MaxSweeps; sweep++)
        {
            random.Shuffle<int>(order);
            if (Sweep(clustering, order) == 0)
            {
                break;
            }

            improved = true;

            // With τ near 0 a tie can round to a gain in both directions. A score summed afresh cannot rise for ever.
            if (sweep % SweepsPerRecount == 0)
            {
                clustering.Assign(clustering.Membership);
                double score = clustering.Score();
                if (score <= recountedScore)
                {
                    break;
                }

                recountedScore = score;
            }
        }

        return improved;
    }

    private int Sweep(Clustering clustering, int[] order)
    {
        int moves = 0;
        for (int position = 0; position < order.Length && !cancellation.IsCancellationRequested; position++)
        {
            clustering.PrefetchAhead(order, position);
            int node = order[position];
            Move best = clustering.BestMove(node, tolerance, mayStandAlone: false);
            if (best.Target != clustering.Membership[node])
            {
                clustering.Apply(best);
                moves++;
            }
        }

        return moves;
    }
}
