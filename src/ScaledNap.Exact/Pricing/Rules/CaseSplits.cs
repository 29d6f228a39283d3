using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.Pricing.Rules;

internal static class CaseSplits
{
    /// <summary>Splits the volumes there, or between the two whole volumes around it.</summary>
    public static (Case Small, Case Large) SplitNear(this Case whole, double volume) =>
        whole.Claim.Network.Whole
            ? whole.SplitVolume(Math.Floor(volume), Math.Floor(volume) + 1)
            : whole.SplitVolume(volume, volume);

    /// <summary>The free nodes and their arcs, which is what it takes to look at the whole case once.</summary>
    public static long ArcCount(this Case whole)
    {
        long count = 0;
        foreach (int node in whole.Free)
        {
            count += 4 + whole.Claim.Network.Links.NeighboursOf(node).Length;
        }

        return count;
    }

    public static double LeastStrength(this Case whole)
    {
        double least = double.PositiveInfinity;
        foreach (int node in whole.Free)
        {
            least = Math.Min(least, whole.Claim.Network.Strengths[node]);
        }

        return least;
    }
}
