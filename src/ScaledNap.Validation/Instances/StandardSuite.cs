using ScaledNap.Proofs;

namespace ScaledNap.Validation;

/// <summary>
/// Seeded graphs of 10 to 150 nodes on which heuristics often miss. They ship with certified optima at
/// <see cref="Alphas"/>, so a study of them solves nothing.
/// </summary>
public static class StandardSuite
{
    internal const string Name = "standard";
    internal const string Prefix = "std-";
    internal const int MaxNodes = 150;

    private static readonly Lazy<SuiteArchive> Archive = new(() =>
        new SuiteArchive(typeof(StandardSuite).Assembly.GetManifestResourceStream("suite/standard.zip")!)
    );

    /// <summary>0, 0.5 and 1.</summary>
    public static IReadOnlyList<Alpha> Alphas { get; } = [0, 0.5, 1];

    /// <summary>The graphs' names, "std-FAMILY-SEED". <see cref="BundledGraphs.TryGet"/> reads one.</summary>
    public static IReadOnlyList<string> Names => Archive.Value.Names;

    /// <summary>Reads all the graphs, for <see cref="GapStudy.Run"/>.</summary>
    public static IReadOnlyList<StudyGraph> Load() =>
        [.. Names.Select(name => new StudyGraph(name, GraphNamed(name)!))];

    /// <summary>
    /// The names that "standard", "std-FAMILY" or one graph's name stands for; none for any other word.
    /// </summary>
    internal static string[] Select(string word)
    {
        if (word == Name)
        {
            return [.. Names];
        }

        return HasPrefix(word) ? [.. Names.Where(name => name == word || FamilyOf(name) == word)] : [];
    }

    /// <summary>"std-lfr" for "std-lfr-7".</summary>
    internal static string FamilyOf(string name) => name[..name.LastIndexOf('-')];

    internal static Graph? GraphNamed(string name) => HasPrefix(name) ? Archive.Value.GraphNamed(name) : null;

    internal static Certificate? CertificateOf(Graph graph, Alpha alpha) =>
        graph.NodeCount <= MaxNodes && Alphas.Contains(alpha) ? Archive.Value.CertificateOf(graph, alpha) : null;

    // Any other word is turned away without opening the archive.
    private static bool HasPrefix(string word) => word.StartsWith(Prefix, StringComparison.Ordinal);
}
