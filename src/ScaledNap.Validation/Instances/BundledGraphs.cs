using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using ScaledNap.Formats;

namespace ScaledNap.Validation;

/// <summary>
/// The public networks and teaching graphs that ship inside the library. The package's instances/README.md gives their
/// citations and terms.
/// </summary>
public static class BundledGraphs
{
    private const string Folder = "graphs/";
    private static readonly Assembly Home = typeof(BundledGraphs).Assembly;

    /// <summary>The graphs' names, such as "karate", in ordinal order.</summary>
    public static IReadOnlyList<string> Names { get; } =
    [
        .. Home.GetManifestResourceNames()
            .Where(resource => resource.StartsWith(Folder, StringComparison.Ordinal))
            .Select(resource => resource[Folder.Length..])
            .Order(StringComparer.Ordinal),
    ];

    /// <summary>
    /// Reads the graph with exactly this name, and returns false if it is not one of <see cref="Names"/> or of
    /// <see cref="StandardSuite.Names"/>.
    /// </summary>
    public static bool TryGet(string name, [NotNullWhen(true)] out Graph? graph)
    {
        using Stream? stream = Names.Contains(name) ? Home.GetManifestResourceStream(Folder + name) : null;
        graph = stream is null
            ? StandardSuite.GraphNamed(name)
            : GraphFile.InspectStream(stream, name, new GraphReadOptions { Format = GraphFormat.EdgeList }).Graph;
        return graph is not null;
    }
}
