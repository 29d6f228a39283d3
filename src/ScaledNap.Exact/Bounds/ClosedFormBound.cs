using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.Bounds;

/// <summary>The bound that holds before any search.</summary>
internal static class ClosedFormBound
{
    public static double Of(Graph graph, Alpha alpha)
    {
        var decomposition = new Decomposition(graph, alpha);
        return decomposition.Sum([.. decomposition.Networks.Select(network => network.ClosedFormBound())]);
    }
}
