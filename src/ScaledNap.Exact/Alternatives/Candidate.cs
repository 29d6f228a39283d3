using ScaledNap.Exact.Columns;

namespace ScaledNap.Exact.Alternatives;

/// <summary>A connected set that may be a community of an alternative.</summary>
/// <param name="Column">Its nodes in the graph, leaves included, and its value.</param>
/// <param name="Slack">Price − value. A partition lies below the bound by at least the sum of its slacks.</param>
/// <param name="Homes">The optimum's communities that it takes nodes from, ascending.</param>
internal sealed record Candidate(Column Column, double Slack, int[] Homes);
