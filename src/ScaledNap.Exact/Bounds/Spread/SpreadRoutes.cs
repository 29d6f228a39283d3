using ScaledNap.Proofs.Kernel;
using ScaledNap.Proofs.Kernel.Blocks;
using ScaledNap.Proofs.Kernel.Spread;
using ScaledNap.Proofs.Routing;

namespace ScaledNap.Exact.Bounds.Spread;

/// <summary>The lengths, paces and step that a stage starts from.</summary>
internal static class SpreadRoutes
{
    // As multiples of what a margin costs for a unit of overload. No flow is worth a much longer arc, and
    // the bands share the first cost.
    private const double LongestCost = 1.1;
    private const double FirstCost = 1.5;

    /// <summary>The sum of an arc's squared loads in a pass, if the batches load it about evenly.</summary>
    private const double EvenSquares = 0.1;

    // The first step is this over the strengths' unevenness, within limits.
    private const double StepTimesUnevenness = 6;
    private const double ShortestFirstStep = 1.5;
    private const double LongestFirstStep = 4;

    /// <summary>
    /// Among hubs a long step makes the loads swing, and the balls large. The unevenness is ⟨s²⟩/⟨s⟩², which is 1 for
    /// equal strengths.
    /// </summary>
    public static double FirstStep(Network network, Settings settings)
    {
        if (!settings.Uses(Mechanism.ShortSteps))
        {
            return LongestFirstStep;
        }

        double squares = network.Strengths.ToArray().Sum(strength => Math.Pow(strength / network.Volume, 2));
        double unevenness = network.NodeCount * squares;
        double step = Math.Clamp(StepTimesUnevenness / unevenness, ShortestFirstStep, LongestFirstStep);
        settings.Count(Mechanism.ShortSteps, work: 0, found: step < LongestFirstStep ? 1 : 0);
        return step;
    }

    public static SpreadBand[] First(Network network, double[] limits) =>
        [.. Enumerable.Range(0, limits.Length - 1).Select(band => First(network, limits, band))];

    /// <summary>A hub loads an arc all at once, so the more an arc's load has swung, the slower its pace.</summary>
    public static SpreadBand[] Next(SpreadBand[] bands, IReadOnlyList<ArcLengths> ends, int passes)
    {
        Half PaceAt(float squares) => (Half)Math.Sqrt(2 * EvenSquares / (EvenSquares + squares / passes));
        return
        [
            .. bands.Zip(ends, (band, end) =>
                band with
                {
                    Lengths = end.Lengths,
                    Paces = Array.ConvertAll(end.Squares, PaceAt),
                }
            ),
        ];
    }

    public static SpreadBand First(Network network, double[] limits, int band)
    {
        double low = BlockRule.LowOf(network, limits, band);
        double high = limits[band + 1];
        (double intercept, double rise) = network.Secant(low, high);
        double scale = SpreadBand.Longest / (LongestCost * network.CutCost(low));
        double length = scale * FirstCost / (limits.Length - 1) * network.CutCost(Math.Sqrt(low * high));
        int arcs = network.Links.Neighbours.Length;
        int[] lengths = [.. Enumerable.Repeat((int)Math.Clamp(length, SpreadBand.Shortest, SpreadBand.Longest), arcs)];
        return new SpreadBand(Math.Max(0, intercept), rise, scale, lengths, [.. Enumerable.Repeat(Half.One, arcs)]);
    }
}
