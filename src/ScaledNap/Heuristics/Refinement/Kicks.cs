namespace ScaledNap.Heuristics.Refinement;

/// <summary>
/// Forces a few nearby nodes to move, lets their surroundings settle, and keeps the outcome unless it is worse.
/// </summary>
internal sealed class Kicks(Descent descent, SearchContext context)
{
    /// <summary>Kicks stay small, since on a contracted graph the same kick moves whole pieces.</summary>
    private const int LargestGroup = 8;

    private readonly Adjacency graph = descent.Clustering.Graph;
    private readonly int[] membership = descent.Clustering.Membership;
    private readonly int[] group = new int[LargestGroup];

    private enum Kind
    {
        SplitOff,
        HandOver,
        Gather,
        Scatter,
    }

    /// <summary>Kicks at random places, for as many steps as this many passes over the graph would take.</summary>
    public void AtRandom(int passes)
    {
        SeededRandom random = context.Random;
        for (
            long end = context.Steps + passes * SearchContext.StepsPerPass(graph);
            context.Steps < end && !context.MustStop;

        )
        {
            context.CountVisit(0);
            int centre = random.Next(graph.NodeCount);
            ReadOnlySpan<int> neighbours = graph.NeighboursOf(centre);
            if (neighbours.IsEmpty)
            {
                continue;
            }

            var kind = (Kind)random.Next(4);
            int target =
                kind == Kind.HandOver ? membership[neighbours[random.Next(neighbours.Length)]] : Clustering.Alone;
            if (target != membership[centre])
            {
                int size = 1 + random.Next(LargestGroup >> random.Next(3));
                Kick(
                    Grow(centre, size, staysInside: kind is Kind.SplitOff or Kind.HandOver),
                    target,
                    together: kind != Kind.Scatter
                );
            }
        }
    }

    private void Kick(ReadOnlySpan<int> nodes, int target, bool together)
    {
        foreach (int node in nodes)
        {
            int joined = descent.Force(node, target);
            target = together ? joined : target;
        }

        descent.SettleAround(nodes);
    }

    /// <summary>
    /// Up to <paramref name="size"/> nodes, breadth first from the centre, reading each row from a random place.
    /// </summary>
    private ReadOnlySpan<int> Grow(int centre, int size, bool staysInside)
    {
        group[0] = centre;
        int count = 1;
        for (int next = 0; next < count && count < size; next++)
        {
            ReadOnlySpan<int> neighbours = graph.NeighboursOf(group[next]);
            int position = context.Random.Next(neighbours.Length);
            for (int left = neighbours.Length; left > 0 && count < size; left--)
            {
                position = position + 1 == neighbours.Length ? 0 : position + 1;
                int neighbour = neighbours[position];
                if (
                    (!staysInside || membership[neighbour] == membership[centre])
                    && !group.AsSpan(0, count).Contains(neighbour)
                )
                {
                    group[count++] = neighbour;
                }
            }
        }

        return group.AsSpan(0, count);
    }
}
