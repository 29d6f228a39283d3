using System.Runtime.CompilerServices;
using ScaledNap.Exact.Numerics;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.Pricing.Rules.Semidefinite;

/// <summary>
/// Makes the vectors pay for the odd sets that the case has not decided. A set with three free places has a function
/// for each apex, and its price is shared among those that are largest. Without these, a claim with cuts looks false
/// until nearly all their nodes are decided.
/// </summary>
internal sealed class CutMultipliers
{
    /// <summary>In mean edge weights. A branch's price is far higher than it has to be, so it starts at this.</summary>
    private const double MostFirstPrice = 4;

    /// <summary>Leaves room for the rounding of floats.</summary>
    private const double UsedShare = 0.9999;

    private readonly List<OpenSet> sets = [];
    private readonly List<UnpaidSet> places = [];
    private readonly (int One, int Other, int Factor)[][] products;
    private readonly float[] pulls;

    /// <summary>What a price of 1 weighs, in the program's unit.</summary>
    private readonly double weightOfPrice;

    public CutMultipliers(CaseTerms terms, double unit, Dictionary<UnpaidSet, double> prices)
    {
        int anchor = terms.Size;
        weightOfPrice = 1 / terms.Network.CutCost(terms.Case.Low) / unit;
        foreach ((UnpaidSet set, double price) in prices)
        {
            UnpaidSet[] choices = set.Choices(anchor);
            double weight = UsedShare * price * weightOfPrice;
            if (weight is > 1e-6 and < 1e30)
            {
                sets.Add(
                    new OpenSet(places.Count, choices.Length, (float)weight, (float)Math.Min(weight, MostFirstPrice))
                );
                places.AddRange(choices);
            }
        }

        products = [.. places.Select(each => each.Products(anchor))];
        Values = new float[places.Count];
        pulls = new float[places.Count];
        sets.ForEach(set => Values.AsSpan(set.Start, set.Count).Fill(set.Penalty / set.Count));
    }

    public float[] Values { get; }

    /// <summary>Adds the pulls to the form, and returns their part of the augmented Lagrangian.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double AddPulls(Rows vectorProducts, Rows pulled)
    {
        double value = 0;
        Span<float> levels = stackalloc float[3];
        foreach ((int start, int count, float weight, float penalty) in sets)
        {
            for (int choice = 0; choice < count; choice++)
            {
                levels[choice] = Level(start + choice, vectorProducts);
                pulls[start + choice] = Values[start + choice] + penalty * levels[choice];
            }

            Project(pulls.AsSpan(start, count), weight);
            for (int choice = 0; choice < count; choice++)
            {
                float pull = pulls[start + choice];
                float move = pull - Values[start + choice];
                value += move * move / (2 * penalty) - pull * levels[choice];
                foreach ((int one, int other, int factor) in pull > 0 ? products[start + choice] : [])
                {
                    pulled.AddToPair(one, other, -pull * factor / 8);
                }
            }
        }

        return value;
    }

    /// <summary>Moves the multipliers to their latest pulls, and returns what they add to the bound.</summary>
    public double Update()
    {
        pulls.CopyTo(Values, 0);
        return -Values.Sum() / 4;
    }

    /// <summary>Multipliers like <see cref="Values"/>, as the kernel takes them.</summary>
    public SetCharge[] ForKernel(double[] values) =>
        [
            .. places
                .Zip(values, (set, value) => new SetCharge(set, value / weightOfPrice))
                .Where(each => each.Price > 0),
        ];

    /// <summary>Makes these one or three the nearest numbers of at least 0 whose sum is at most the weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Project(Span<float> shares, float weight)
    {
        float sum = 0;
        float least = shares[0];
        float greatest = shares[0];
        foreach (float share in shares)
        {
            sum += share;
            least = float.MinNative(least, share);
            greatest = float.MaxNative(greatest, share);
        }

        // Each loses the same: the most that the excess of the greatest one, two or three would ask.
        float loss = float.MaxNative(0, greatest - weight);
        if (shares.Length == 3)
        {
            loss = float.MaxNative(loss, float.MaxNative((sum - least - weight) / 2, (sum - weight) / 3));
        }

        foreach (ref float share in shares)
        {
            share = float.MaxNative(0, share - loss);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Level(int index, Rows vectorProducts)
    {
        float sum = 1;
        foreach ((int one, int other, int factor) in products[index])
        {
            sum += factor * vectorProducts[one, other];
        }

        return sum / 4;
    }

    /// <summary>A set's multipliers are adjacent. Their sum starts at the penalty, and stays in the weight.</summary>
    private readonly record struct OpenSet(int Start, int Count, float Weight, float Penalty);
}
