using ScaledNap.Exact.Columns;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.Bounds;

/// <summary>
/// Divides the volumes into bands. Over a band that is w wide in log volume, the secant overrates a set by about α(1 −
/// α)·w²/12. If the score lies over log volume with the density ρ, widths in proportion to ρ^(−1/3) lose least.
/// </summary>
internal static class BandLimits
{
    private const int Cells = 200;

    /// <summary>
    /// The relaxation uses other volumes than the communities have, so each is blurred, and a share is spread over all.
    /// </summary>
    private const double Blur = 0.6;
    private const double EvenShare = 0.03;

    /// <summary>
    /// The volume that is left to the search, and then the upper limit of each band, for a loss of about this share of
    /// the score.
    /// </summary>
    public static double[] Choose(
        Network network,
        IReadOnlyList<Column> communities,
        double loss,
        int maxBands,
        double searched
    )
    {
        double least = Math.Max(searched, network.LeastStrength);
        double most = CopositiveRule.GreatestVolume(network);
        double cell = Math.Log(most / least) / Cells;
        double[] masses = ScoreByCell(network, communities, least, cell);
        double allMass = masses.Sum() + double.Epsilon;
        double[] lengths = Array.ConvertAll(masses, mass =>
            cell * Math.Cbrt((mass / allMass + EvenShare / Cells) / cell)
        );
        double length = lengths.Sum();
        double idealCount = Math.Sqrt(network.Alpha * (1 - network.Alpha) * Math.Pow(length, 3) / (12 * loss));

        // The relaxation seeks out the middle of a wide band, so in doubt there is one more.
        int count = Math.Clamp((int)(idealCount + 0.75), 1, maxBands);
        double reached = 0;
        List<double> limits = [searched];
        for (int index = 0; index < Cells - 1 && limits.Count < count; index++)
        {
            reached += lengths[index];
            if (reached >= length * limits.Count / count)
            {
                limits.Add(least * Math.Exp((index + 1) * cell));
            }
        }

        return [.. limits, most];
    }

    /// <summary>The communities' values, blurred over cells of this width in log volume.</summary>
    private static double[] ScoreByCell(Network network, IReadOnlyList<Column> communities, double least, double cell)
    {
        var masses = new double[Cells];
        foreach (Column community in communities)
        {
            double volume = community.VolumeIn(network);
            double place = Math.Log(volume / least);
            for (int index = 0; index < Cells; index++)
            {
                double distance = ((index + 0.5) * cell - place) / Blur;
                masses[index] += Math.Abs(community.Value) * Math.Exp(-Math.Pow(distance, 2) / 2);
            }
        }

        return masses;
    }
}
