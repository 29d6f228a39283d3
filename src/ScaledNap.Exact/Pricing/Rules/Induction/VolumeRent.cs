using System.Runtime.InteropServices;

namespace ScaledNap.Exact.Pricing.Rules.Induction;

/// <summary>The dual of a knapsack: the μ ≥ 0 that makes μ·room + Σ max(0, gain − μ·volume) least.</summary>
internal sealed class VolumeRent
{
    private readonly List<double> rates = [];
    private readonly List<double> volumes = [];
    private double total;

    public int Count => rates.Count;

    public void Clear()
    {
        rates.Clear();
        volumes.Clear();
        total = 0;
    }

    public void Add(double gain, double volume)
    {
        rates.Add(gain / volume);
        volumes.Add(volume);
        total += volume;
    }

    /// <summary>The gain per volume of the best item that no longer fits.</summary>
    public double Best(double room)
    {
        if (total <= room)
        {
            return 0;
        }

        CollectionsMarshal.AsSpan(rates).Sort(CollectionsMarshal.AsSpan(volumes));
        for (int item = rates.Count - 1; item >= 0; item--)
        {
            room -= volumes[item];
            if (room < 0)
            {
                return rates[item];
            }
        }

        return 0;
    }
}
