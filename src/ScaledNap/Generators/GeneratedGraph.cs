using System.Globalization;

namespace ScaledNap.Generators;

/// <summary>A graph with the communities that were built into it. Node i has the label "i".</summary>
public sealed class GeneratedGraph
{
    private const int MostNodes = 20_000_000;
    private const int MostEdges = 100_000_000;

    internal GeneratedGraph(int[] membership, ReadOnlySpan<Edge> edges)
    {
        string[] labels =
        [
            .. Enumerable.Range(0, membership.Length).Select(node => node.ToString(CultureInfo.InvariantCulture)),
        ];
        Truth = new Partition(new Graph(labels, edges), membership);
    }

    /// <summary>It has no loops and no repeated edges.</summary>
    public Graph Graph => Truth.Graph;

    /// <summary>The built-in communities, which need not be optimal at any α.</summary>
    public Partition Truth { get; }

    /// <summary>
    /// The mean over the nodes with edges of the part of their edges that leave their community: LFR's μ.
    /// </summary>
    public double Mixing => MeanLeavingPart(weighted: false);

    /// <summary>The same by weight: LFR's μ_w.</summary>
    public double WeightMixing => MeanLeavingPart(weighted: true);

    /// <summary>Refuses a size that a slip of the finger would otherwise turn into an exhausted memory.</summary>
    internal static void RequireSize(double nodes, double edges) =>
        Parameters.Require(
            nodes <= MostNodes && edges <= MostEdges,
            $"that makes {nodes:N0} nodes and about {edges:N0} edges; the limits are {MostNodes:N0} and {MostEdges:N0}"
        );

    private double MeanLeavingPart(bool weighted) =>
        Enumerable
            .Range(0, Graph.NodeCount)
            .Where(node => Graph.Strength(node) > 0)
            .Average(node =>
            {
                ReadOnlySpan<int> neighbours = Graph.Neighbours(node);
                double leaving = 0;
                for (int position = 0; position < neighbours.Length; position++)
                {
                    if (Truth.CommunityOf(neighbours[position]) != Truth.CommunityOf(node))
                    {
                        leaving += weighted ? Graph.Weights(node)[position] : 1;
                    }
                }

                return leaving / (weighted ? Graph.Strength(node) : neighbours.Length);
            });
}
