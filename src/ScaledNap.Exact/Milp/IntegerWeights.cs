using System.Globalization;
using System.Numerics;

namespace ScaledNap.Exact.Milp;

/// <summary>The model selects whole volumes, and scaling all weights changes no score.</summary>
internal static class IntegerWeights
{
    /// <summary>
    /// The graph with the smallest whole weights in exactly the same proportions, each weight read as the shortest
    /// decimal that gives it. Null if the total volume would then exceed <paramref name="maxVolume"/>.
    /// </summary>
    public static Graph? Rescale(Graph graph, int maxVolume)
    {
        Edge[] edges = [.. graph.Edges];
        (BigInteger Digits, int Exponent)[] decimals = [.. edges.Select(edge => AsDecimal(edge.Weight))];
        int unit = decimals.Min(weight => weight.Exponent);
        BigInteger[] whole = [.. decimals.Select(weight => weight.Digits * BigInteger.Pow(10, weight.Exponent - unit))];
        BigInteger factor = whole.Aggregate(BigInteger.GreatestCommonDivisor);
        BigInteger volume = 2 * whole.Aggregate(BigInteger.Add) / factor;
        if (volume > maxVolume)
        {
            return null;
        }

        IEnumerable<Edge> rescaled = edges.Zip(whole, (edge, weight) =>
            edge with
            {
                Weight = (double)(weight / factor),
            }
        );
        return new Graph(graph.Labels, rescaled);
    }

    /// <summary>weight = digits · 10^exponent.</summary>
    private static (BigInteger Digits, int Exponent) AsDecimal(double weight)
    {
        string[] parts = weight.ToString("R", CultureInfo.InvariantCulture).Split('E');
        string[] digits = parts[0].Split('.');
        int exponent = parts.Length == 2 ? int.Parse(parts[1], CultureInfo.InvariantCulture) : 0;
        int decimalPlaces = digits.Length == 2 ? digits[1].Length : 0;
        return (BigInteger.Parse(string.Concat(digits), CultureInfo.InvariantCulture), exponent - decimalPlaces);
    }
}
