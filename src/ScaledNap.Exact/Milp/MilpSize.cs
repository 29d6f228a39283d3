using static System.FormattableString;

namespace ScaledNap.Exact.Milp;

/// <summary>Decides from counts alone whether a model is worth building.</summary>
internal static class MilpSize
{
    /// <summary>
    /// Solvers take 1e-5 for zero, so beyond this a selector z_cv that is "off" could still carry a unit of volume.
    /// </summary>
    public const int MaxVolume = 50_000;

    private const int MaxNodes = 1_000;
    private const int MaxCoefficients = 3_000_000;
    private const string Remedy = "use branch-and-price, the default method, which takes large graphs and any weights";

    /// <summary>Why the model will not be built, or null if it will.</summary>
    public static string? Refusal(Graph graph, MilpOptions options)
    {
        if (graph.NodeCount > MaxNodes || 2L * graph.EdgeCount > MaxVolume)
        {
            return Invariant(
                $"a graph of {graph.NodeCount:N0} nodes and {graph.EdgeCount:N0} edges is too large for the MILP; {Remedy}"
            );
        }

        if (IntegerWeights.Rescale(graph, MaxVolume) is not { } whole)
        {
            return Invariant(
                $"the MILP needs whole weights, and these, rescaled without rounding, add up to more than {MaxVolume / 2:N0}; {Remedy}"
            );
        }

        double coefficients = EstimateCoefficients(whole, options);
        return coefficients > MaxCoefficients
            ? Invariant(
                $"the MILP would have up to {coefficients:N0} coefficients, and the limit is {MaxCoefficients:N0}; {Remedy}"
            )
            : null;
    }

    /// <summary>
    /// At least the number of terms in the rows of <see cref="MilpRows"/>, for a graph with whole weights.
    /// </summary>
    public static double EstimateCoefficients(Graph whole, MilpOptions options)
    {
        double nodes = whole.NodeCount;
        double edges = whole.Edges.Count();
        double volumes = Math.Min(
            whole.TotalVolume + 1,
            options.Uses(MilpTechniques.ReachableVolumes) ? Math.Pow(2, nodes) : double.PositiveInfinity
        );
        double perCommunity =
            nodes
            + edges * (options.Uses(MilpTechniques.DropEdgeFloors) ? 4 : 7)
            + 2 * volumes
            + nodes
            + 2 * volumes
            + (options.Uses(MilpTechniques.SumProducts) ? volumes + edges : volumes * (edges + 1))
            + (options.Uses(MilpTechniques.DropProductFloors) ? 0 : volumes * (edges + 2))
            + (
                options.Uses(MilpTechniques.Leaders) ? 2 * nodes + 1
                : options.Uses(MilpTechniques.OrderCommunities) ? nodes * (nodes + 1) / 2
                : 0
            )
            + (options.Uses(MilpTechniques.AttachLeaves) ? 2 * nodes : 0);
        return options.SlotsFor(whole) * perCommunity;
    }
}
