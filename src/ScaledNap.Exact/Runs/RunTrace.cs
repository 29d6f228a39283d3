using ScaledNap.Exact.Bounds;
using ScaledNap.Exact.BranchAndPrice.Tracing;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.Runs;

/// <summary>Gives each component's tree its labels, and passes their steps on one at a time.</summary>
internal sealed class RunTrace(Graph graph, Decomposition decomposition, Action<TraceStep> report)
{
    private readonly Lock gate = new();
    private readonly ILookup<int, int> nodesByNetwork = Enumerable
        .Range(0, graph.NodeCount)
        .ToLookup(node => decomposition.Places[node].Network);

    public TreeTrace Of(int network, Findings findings)
    {
        (string, int)[] labels =
        [
            .. nodesByNetwork[network].Select(node => (graph.Labels[node], decomposition.Places[node].Node)),
        ];
        int? component = decomposition.Networks.Count > 1 ? network + 1 : null;
        return new TreeTrace(labels, findings, step => Report(step with { Component = component }));
    }

    private void Report(TraceStep step)
    {
        lock (gate)
        {
            report(step);
        }
    }
}
