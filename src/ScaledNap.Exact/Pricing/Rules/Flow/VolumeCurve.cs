using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.Pricing.Rules.Flow;

/// <summary>ψ(v), the value of a set of volume v that has only the least cut of its case. It is concave.</summary>
internal readonly struct VolumeCurve(Network network, double leastCut)
{
    public double At(double volume) => network.Value(volume, leastCut);

    public double SlopeAt(double volume) => Slope(volume, network.CutCost(volume));

    /// <summary>Where ψ(v) − slope·v is largest in [low, high].</summary>
    public double Peak(double slope, double low, double high)
    {
        double alpha = network.Alpha;
        if (alpha == 1)
        {
            return Math.Clamp(network.Total * (1 - slope * network.Total) / 2, low, high);
        }

        if (low >= high || SlopeAt(high) >= slope)
        {
            return high;
        }

        if (SlopeAt(low) <= slope)
        {
            return low;
        }

        // Newton's method, kept inside a bracket that is halved on a logarithmic scale.
        double volume = Math.Sqrt(low) * Math.Sqrt(high);
        for (int step = 0; step < 60; step++)
        {
            double cutCost = network.CutCost(volume),
                excess = Slope(volume, cutCost) - slope;
            (low, high) = excess > 0 ? (volume, high) : (low, volume);
            double bend =
                cutCost
                * (
                    alpha * (1 - alpha)
                    + alpha * (1 + alpha) * volume / network.Total
                    + (1 - alpha) * (2 - alpha) * leastCut / volume
                );
            double next = volume * (1 + excess / bend);
            if (Math.Abs(next - volume) <= 1e-7 * volume)
            {
                return Math.Clamp(next, low, high);
            }

            volume = next > low && next < high ? next : Math.Sqrt(low) * Math.Sqrt(high);
        }

        return volume;
    }

    /// <summary>
    /// Moves from <paramref name="end"/> towards the peak while offset + ψ(v) − slope·v stays negative.
    /// </summary>
    public double LastNegative(double offset, double slope, double end, double peak)
    {
        // On a concave function Newton's steps never pass the root.
        double volume = end;
        for (int step = 0; step < 8; step++)
        {
            double cutCost = network.CutCost(volume);
            double value = offset + cutCost * (volume * (1 - volume / network.Total) - leastCut) - slope * volume;
            double next = volume - 0.9999 * value / (Slope(volume, cutCost) - slope);
            if (!(value < 0 && (end < peak ? next > volume && next <= peak : next < volume && next >= peak)))
            {
                break;
            }

            (volume, bool settled) = (next, Math.Abs(next - volume) < 1e-3 * volume);
            if (settled)
            {
                break;
            }
        }

        return volume;
    }

    private double Slope(double volume, double cutCost) =>
        cutCost
        * (network.Alpha - (1 + network.Alpha) * volume / network.Total + (1 - network.Alpha) * leastCut / volume);
}
