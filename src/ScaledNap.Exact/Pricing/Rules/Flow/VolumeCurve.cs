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
        if (network.Alpha == 1)
        {
            return PeakOfParabola(slope, low, high);
        }

        if (low >= high || SlopeAt(high) >= slope)
        {
            return high;
        }

        if (SlopeAt(low) <= slope)
        {
            return low;
        }

        return PeakInside(slope, low, high);
    }

    /// <summary>At α = 1, ψ is a parabola, or at G = 0 a line.</summary>
    private double PeakOfParabola(double slope, double low, double high)
    {
        double rise = network.Total * (1 - slope * network.Total);
        return rise <= 0 ? low : Math.Clamp(rise / (2 * network.Resolution), low, high);
    }

    /// <summary>Newton's method, kept inside a bracket that is halved on a logarithmic scale.</summary>
    private double PeakInside(double slope, double low, double high)
    {
        double volume = Math.Sqrt(low) * Math.Sqrt(high);
        for (int step = 0; step < 60; step++)
        {
            double cutCost = network.CutCost(volume);
            double excess = Slope(volume, cutCost) - slope;
            if (excess > 0)
            {
                low = volume;
            }
            else
            {
                high = volume;
            }

            double next = volume * (1 + excess / Bend(volume, cutCost));
            if (Math.Abs(next - volume) <= 1e-7 * volume)
            {
                return Math.Clamp(next, low, high);
            }

            bool isInBracket = next > low && next < high;
            volume = isInBracket ? next : Math.Sqrt(low) * Math.Sqrt(high);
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
            double value = offset + cutCost * (volume * (1 - network.Expected(volume)) - leastCut) - slope * volume;
            double next = volume - 0.9999 * value / (Slope(volume, cutCost) - slope);
            bool nearsPeak = end < peak ? next > volume && next <= peak : next < volume && next >= peak;
            if (!(value < 0 && nearsPeak))
            {
                break;
            }

            bool settled = Math.Abs(next - volume) < 1e-3 * volume;
            volume = next;
            if (settled)
            {
                break;
            }
        }

        return volume;
    }

    /// <summary>−v·ψ″(v).</summary>
    private double Bend(double volume, double cutCost)
    {
        double alpha = network.Alpha;
        double ofVolume = alpha * (1 - alpha) + network.Expected(alpha * (1 + alpha) * volume);
        double ofCut = (1 - alpha) * (2 - alpha) * leastCut / volume;
        return cutCost * (ofVolume + ofCut);
    }

    /// <summary>ψ′(v).</summary>
    private double Slope(double volume, double cutCost) =>
        cutCost
        * (network.Alpha - network.Expected((1 + network.Alpha) * volume) + (1 - network.Alpha) * leastCut / volume);
}
