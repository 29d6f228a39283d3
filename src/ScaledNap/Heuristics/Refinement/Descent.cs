using System.Runtime.CompilerServices;

namespace ScaledNap.Heuristics.Refinement;

/// <summary>
/// Moves nodes while that gains, looking only where something changed. The moves since the last decision can be undone.
/// </summary>
internal sealed class Descent
{
    private readonly SearchContext context;
    private readonly double tolerance;
    private readonly NodeQueue unsettled;
    private readonly NodeQueue emptied;
    private readonly List<Move> waysBack = [];
    private double gain;

    public Descent(Adjacency graph, TermArithmetic arithmetic, ReadOnlySpan<int> membership, SearchContext context)
    {
        this.context = context;
        tolerance = arithmetic.Tolerance;
        Clustering = new Clustering(graph, arithmetic);
        Clustering.Assign(membership);
        context.CountPass(graph);
        unsettled = new NodeQueue(graph.NodeCount);
        emptied = new NodeQueue(graph.NodeCount);
        for (int community = 0; community < graph.NodeCount; community++)
        {
            if (Clustering.Members.IsEmpty(community))
            {
                emptied.Add(community);
            }
        }
    }

    public Clustering Clustering { get; }

    public void SettleAll()
    {
        foreach (int node in context.ShuffledNodes(Clustering.Graph))
        {
            unsettled.Add(node);
        }

        SettleAndDecide();
    }

    /// <summary>
    /// Moves a node whatever it costs, and returns its new community, which matters if the target is
    /// <see cref="Clustering.Alone"/>.
    /// </summary>
    public int Force(int node, int target)
    {
        if (target == Clustering.Alone ? !Clustering.Members.IsAlone(node) : target != Clustering.Membership[node])
        {
            context.CountVisit(Clustering.Graph.NeighboursOf(node).Length);
            Make(Clustering.MoveTo(node, target));
        }

        return Clustering.Membership[node];
    }

    /// <summary>Settles after these nodes were forced to move, and returns whether the outcome stands.</summary>
    public bool SettleAround(ReadOnlySpan<int> forced)
    {
        // The surroundings go first, or the forced nodes would mostly walk straight back.
        foreach (int node in forced)
        {
            WakeNeighbours(node);
        }

        foreach (int node in forced)
        {
            unsettled.Add(node);
        }

        return SettleAndDecide();
    }

    /// <summary>Neighbours in the node's own community have just been given a reason to stay.</summary>
    private void WakeNeighbours(int node)
    {
        int[] membership = Clustering.Membership;
        foreach (int neighbour in Clustering.Graph.NeighboursOf(node))
        {
            if (membership[neighbour] != membership[node])
            {
                unsettled.Add(neighbour);
            }
        }
    }

    /// <summary>
    /// Settles, and undoes all moves since the last decision if together they lost. Returns whether they stand.
    /// </summary>
    private bool SettleAndDecide()
    {
        while (!context.MustStop && unsettled.TryTake(out int node))
        {
            context.CountVisit(Clustering.Graph.NeighboursOf(node).Length);
            Move best = Clustering.BestMove(node, tolerance, mayStandAlone: true);
            if (best.Target != Clustering.Membership[node])
            {
                Make(best);
                WakeNeighbours(node);
            }
        }

        // Ties stand, which lets the search cross plateaus.
        bool stands = gain > -tolerance;
        for (int index = waysBack.Count - 1; index >= 0 && !stands; index--)
        {
            Apply(waysBack[index]);
        }

        waysBack.Clear();
        gain = 0;
        return stands;
    }

    private void Make(Move move)
    {
        // A node with company leaves some community empty, and every emptied one was queued, though it may have filled
        // since.
        while (move.Target == Clustering.Alone && emptied.TryTake(out int community))
        {
            move = Clustering.Members.IsEmpty(community) ? move with { Target = community } : move;
        }

        waysBack.Add(new Move(move.Node, Clustering.Membership[move.Node], move.TargetLink, move.SourceLink));
        gain += Apply(move);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Apply(in Move move)
    {
        context.CountVisit(0);
        if (Clustering.Members.IsAlone(move.Node))
        {
            emptied.Add(Clustering.Membership[move.Node]);
        }

        return Clustering.Apply(move);
    }
}
