namespace ScaledNap.Proofs.Kernel;

/// <summary>
/// A component of the graph with some nodes merged, in a unit that makes every weight at least 1.
/// A set of volume v scores f = (v/T)^α·(1 − v/T) − g(v)·cut, with g(v) = (v/T)^α / v. Loops count only in the
/// strengths.
/// </summary>
internal sealed class Network(Adjacency links, double[] strengths, double total, bool whole, double alpha)
{
    public Adjacency Links { get; } = links;

    public double[] Strengths { get; } = strengths;

    /// <summary>T, the volume of the whole graph.</summary>
    public double Total { get; } = total;

    /// <summary>All weights are integers, so volumes are too, and their sums are exact.</summary>
    public bool Whole { get; } = whole;

    public double Alpha { get; } = alpha;

    public double LeastStrength { get; } = strengths.Min();

    public int NodeCount => Strengths.Length;

    /// <summary>Where a node goes when the later of two nodes is merged into the earlier.</summary>
    public static int Merged(int node, int first, int second)
    {
        if (node == second)
        {
            return first;
        }

        return node > second ? node - 1 : node;
    }

    /// <summary>g(v), the cost of a unit of cut weight. It is convex and never rises.</summary>
    public double CutCost(double volume) => Alpha == 1 ? 1 / Total : Math.Pow(volume / Total, Alpha) / volume;

    public double Value(double volume, double cut) => CutCost(volume) * (volume * (1 - volume / Total) - cut);

    /// <summary>
    /// The secant Intercept + Rise·v of the concave 1/g(v) over these volumes, which lies below it there.
    /// </summary>
    public (double Intercept, double Rise) Secant(double low, double high)
    {
        double atLow = 1 / CutCost(low);
        double atHigh = 1 / CutCost(high);
        double slope = high > low ? (atHigh - atLow) / (high - low) : (1 - Alpha) * atHigh / high;
        double rise = Math.Clamp(slope, 0, atHigh / high);
        return (atLow - rise * low, rise);
    }

    public Network Merge(int first, int second)
    {
        double[] merged = [.. Strengths[..second], .. Strengths[(second + 1)..]];
        merged[first] += Strengths[second];
        Edge[] edges =
        [
            .. Links
                .Edges()
                .Select(edge => new Edge(
                    Merged(edge.Source, first, second),
                    Merged(edge.Target, first, second),
                    edge.Weight
                ))
                .Where(edge => edge.Source != edge.Target),
        ];
        return new Network(Adjacency.FromEdges(merged.Length, edges), merged, Total, Whole, Alpha);
    }

    /// <summary>
    /// Lemma 4: no partition beats Σ g(sᵢ + sⱼ)·max(0, wᵢⱼ − sᵢsⱼ/T) over ordered pairs, with g(sᵢ) for i = j.
    /// </summary>
    public double ClosedFormBound()
    {
        double bound = 0;
        double magnitude = 0;
        for (int node = 0; node < NodeCount; node++)
        {
            double strength = Strengths[node];
            double own = Value(strength, Links.Strengths[node]);
            double share = NodeCount == 1 ? own : Math.Max(0, own);
            for (int arc = Links.Offsets[node]; arc < Links.Offsets[node + 1]; arc++)
            {
                double other = Strengths[Links.Neighbours[arc]];
                share += CutCost(strength + other) * Math.Max(0, Links.Weights[arc] - strength * (other / Total));
            }

            bound += share;
            magnitude += 5 * CutCost(strength) * strength;
        }

        return Outward.Up(bound, magnitude, 2.0 * NodeCount);
    }
}
