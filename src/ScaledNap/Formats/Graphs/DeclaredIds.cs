using System.Runtime.CompilerServices;

namespace ScaledNap.Formats.Graphs;

/// <summary>
/// The ids of the nodes of each graph whose file listed them. A partition file may use these ids, and a membership
/// vector follows their order. They are kept beside the graph because they are no part of its content.
/// </summary>
internal static class DeclaredIds
{
    private static readonly ConditionalWeakTable<Graph, IReadOnlyList<string>> Ids = [];

    public static void Remember(Graph graph, IReadOnlyList<string> ids) => Ids.Add(graph, ids);

    public static IReadOnlyList<string>? Of(Graph graph) =>
        Ids.TryGetValue(graph, out IReadOnlyList<string>? ids) ? ids : null;
}
