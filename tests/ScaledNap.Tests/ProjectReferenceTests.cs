using System.Xml.Linq;

namespace ScaledNap.Tests;

/// <summary>
/// References point one way: the proof kernel sees no solver, the solvers see no graph, and only the command line
/// chooses a back end.
/// </summary>
public sealed class ProjectReferenceTests
{
    private static readonly Dictionary<string, string[]> Design = new()
    {
        ["ScaledNap"] = [],
        ["ScaledNap.Proofs"] = ["ScaledNap"],
        ["ScaledNap.Exact"] = ["ScaledNap", "ScaledNap.Proofs", "ScaledNap.Solvers"],
        ["ScaledNap.Validation"] = ["ScaledNap.Exact"],
        ["ScaledNap.Cli"] = ["ScaledNap.Solvers.Highs", "ScaledNap.Solvers.OrTools", "ScaledNap.Validation"],
        ["ScaledNap.Solvers"] = [],
        ["ScaledNap.Solvers.Highs"] = ["ScaledNap.Solvers"],
        ["ScaledNap.Solvers.OrTools"] = ["ScaledNap.Solvers"],
    };

    [Fact]
    public void Projects_refer_to_each_other_as_designed() =>
        Assert.Equal(
            Design,
            Projects()
                .ToDictionary(
                    project => project.Name,
                    project =>
                        Included(project.File, "ProjectReference")
                            .Select(NameOf)
                            .Order(StringComparer.Ordinal)
                            .ToArray()
                )
        );

    [Fact]
    public void Only_the_back_ends_bring_native_solvers() =>
        Assert.Equal(
            ["ScaledNap.Solvers.Highs", "ScaledNap.Solvers.OrTools"],
            Projects()
                .Where(project => Included(project.File, "PackageReference").Contains("Google.OrTools"))
                .Select(project => project.Name)
                .Order(StringComparer.Ordinal)
        );

    private static IEnumerable<(string Name, XDocument File)> Projects() =>
        from area in new[] { "src", "solvers" }
        from path in Directory.EnumerateFiles(
            Repository.PathOf(area),
            "*.csproj",
            new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 1 }
        )
        select (NameOf(path), XDocument.Load(path));

    private static IEnumerable<string> Included(XDocument project, string item) =>
        project.Descendants(item).Select(element => (string)element.Attribute("Include")!);

    private static string NameOf(string path) => Path.GetFileNameWithoutExtension(path.Replace('\\', '/'));
}
