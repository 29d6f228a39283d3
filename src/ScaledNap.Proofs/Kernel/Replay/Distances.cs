namespace ScaledNap.Proofs.Kernel.Replay;

/// <summary>The distances of a reach step, which a proof leaves out. The rule checks them like any others.</summary>
internal static class Distances
{
    public static double[] Of(CaseTerms terms)
    {
        ReadOnlySpan<int> free = terms.Case.Free;
        var distances = new double[terms.Size];
        Array.Fill(distances, double.PositiveInfinity);
        var waiting = new PriorityQueue<int, double>();
        for (int position = 0; position < terms.Size; position++)
        {
            if (terms.TouchesInside[position])
            {
                distances[position] = terms.Volume[position];
                waiting.Enqueue(position, distances[position]);
            }
        }

        // A step costs the volume of its end, so the first way that is found to a node is the shortest.
        while (waiting.TryDequeue(out int position, out double distance))
        {
            foreach (int neighbour in terms.Network.Links.NeighboursOf(free[position]))
            {
                int other = free.BinarySearch(neighbour);
                if (other >= 0 && double.IsInfinity(distances[other]))
                {
                    distances[other] = distance + terms.Volume[other];
                    waiting.Enqueue(other, distances[other]);
                }
            }
        }

        return distances;
    }
}
