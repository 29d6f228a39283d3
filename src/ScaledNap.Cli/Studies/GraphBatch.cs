using ScaledNap.Validation;

namespace ScaledNap.Cli.Studies;

/// <summary>The graphs that gap's arguments name. One that cannot be read is reported, and the others go on.</summary>
internal sealed class GraphBatch
{
    private static readonly string[] OtherNames =
    [
        "readme",
        "license",
        "licence",
        "copying",
        "notice",
        "sources",
        "credits",
        "citation",
        "changelog",
        "makefile",
    ];
    private static readonly string[] OtherFiles = ["thumbs.db", "desktop.ini"];
    private static readonly string[] OtherEndings =
    [
        ".md",
        ".rst",
        ".tex",
        ".bib",
        ".pdf",
        ".html",
        ".png",
        ".jpg",
        ".jpeg",
        ".svg",
        ".py",
        ".r",
        ".sh",
        ".ipynb",
        ".log",
        ".bak",
    ];

    private readonly List<StudyGraph> graphs = [];
    private readonly List<StudyFailure> failures = [];

    /// <summary>Reads files, folders and bundled names. In a folder, the study's own files are passed over.</summary>
    public GraphBatch(IEnumerable<string> arguments, string[] ownFiles, Func<string, Graph> read, Terminal terminal)
    {
        string[] paths =
        [
            .. arguments.SelectMany(argument => Expand(argument, ownFiles, terminal)).DistinctBy(FullPath),
        ];
        ILookup<string, string> byShortName = paths.ToLookup(ShortName);
        foreach (string path in paths)
        {
            terminal.Interrupt.ThrowIfCancellationRequested();
            try
            {
                graphs.Add(
                    new StudyGraph(
                        byShortName[ShortName(path)].Count() == 1
                        && (ShortName(path) == path || !paths.Contains(ShortName(path)))
                            ? ShortName(path)
                            : path,
                        read(path)
                    )
                );
            }
            catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
            {
                Fail(error.Message, terminal);
            }
        }
    }

    public IReadOnlyList<StudyGraph> Graphs => graphs;

    /// <summary>They have been printed already.</summary>
    public IReadOnlyList<StudyFailure> Failures => failures;

    /// <summary>
    /// Whether the argument is the standard suite or a part of it. A file or folder of that name wins.
    /// </summary>
    public static bool NamesSuite(string argument) =>
        !Path.Exists(argument) && StandardSuite.Select(argument).Length > 0;

    private static string FullPath(string path) => path.Length == 0 ? path : Path.GetFullPath(path);

    private static string ShortName(string path) =>
        path == "-" ? "stdin"
        : Path.GetFileNameWithoutExtension(path) is { Length: > 0 } name ? name
        : path;

    private static bool IsPlainlyNoGraph(string name) =>
        name is ['.', ..] or ['~', '$', ..] or [.., '~']
        || OtherNames.Contains(name.Split('.')[0], StringComparer.OrdinalIgnoreCase)
        || OtherNames.Any(other => name.StartsWith($"{other.ToUpperInvariant()}-", StringComparison.Ordinal))
        || OtherFiles.Contains(name, StringComparer.OrdinalIgnoreCase)
        || OtherEndings.Contains(Path.GetExtension(name), StringComparer.OrdinalIgnoreCase);

    private string[] Expand(string argument, string[] ownFiles, Terminal terminal)
    {
        if (Directory.Exists(argument))
        {
            return FilesIn(argument, ownFiles, terminal);
        }

        return NamesSuite(argument) ? StandardSuite.Select(argument) : [argument];
    }

    private string[] FilesIn(string folder, string[] ownFiles, Terminal terminal)
    {
        string[] entries = [];
        if (!BestEffort.Try(() => entries = Directory.GetFileSystemEntries(folder)))
        {
            Fail($"{folder}: the folder cannot be read", terminal);
            return [];
        }

        ILookup<bool, string> byUse = entries
            .Order(StringComparer.Ordinal)
            .ToLookup(path =>
                !Directory.Exists(path)
                && !IsPlainlyNoGraph(Path.GetFileName(path))
                && !ownFiles.Select(FullPath).Contains(FullPath(path))
            );
        if (byUse[false].Any())
        {
            terminal.Note(
                $"{folder}: skipped what is not a graph file: "
                    + $"{string.Join(", ", byUse[false].Select(Path.GetFileName))}"
            );
        }

        if (!byUse[true].Any())
        {
            Fail($"{folder}: the folder has no graph files", terminal);
        }

        return [.. byUse[true]];
    }

    private void Fail(string message, Terminal terminal)
    {
        var failure = new StudyFailure(message, IsBadInput: true);
        if (!failures.Contains(failure))
        {
            failures.Add(failure);
            terminal.Fail(message);
        }
    }
}
