namespace ScaledNap.Formats.Graphs;

/// <summary>Text formats that are not read. Each would parse as an edge list, and give a wrong graph.</summary>
internal static class ForeignFormats
{
    /// <summary><paramref name="content"/> is <paramref name="lines"/> without the comments.</summary>
    public static string? Describe(string extension, string[] lines, string[] content)
    {
        string first = content
            .FirstOrDefault(line =>
                !line.StartsWith("/*", StringComparison.Ordinal) && !line.StartsWith("//", StringComparison.Ordinal)
            )
            ?.ToLowerInvariant()
            ?? "";
        bool Starts(params string[] prefixes) =>
            prefixes.Any(prefix => first.StartsWith(prefix, StringComparison.Ordinal));
        return extension switch
        {
            _ when Starts("<!doctype html", "<html") => "a web page (download the raw file instead)",
            _ when Starts("version https://git-lfs") => "a Git LFS pointer (fetch the real file with git lfs pull)",
            _ when Starts("<?xml", "<!--") && extension is not (".graphml" or ".gexf") =>
                "XML other than GraphML and GEXF",
            _ when first is "{" or "[" || Starts("{\"", "{ \"", "{'", "[[", "[{", "[(", "[\"", "[ [") =>
                "a Python literal, or JSON without nodes and links",
            _ when Starts("graph", "digraph", "strict ") && (first.Contains('{') || content is [_, ['{', ..], ..]) =>
                "Graphviz DOT",
            _ when content.Length > 0
                    && content.Take(5).All(line => Words(line) is [_, "--" or "->" or "<->" or "-", _, ..]) =>
                "a list of arrows",
            _ when content.FirstOrDefault(line => Words(line) is not ["c", ..]) is string problem
                    && Words(problem) is ["p", { Length: > 1 } kind, _, _]
                    && !char.IsDigit(kind[0]) => "DIMACS",
            _ when first == "dl" || Starts("dl n=", "dl n =", "dl,", "dl nr") => "UCINET DL",
            _ when Starts("leda.graph") => "LEDA",
            _ when Starts("nodedef>") => "GDF",
            _ when Starts("*node data", "*tie data") => "VNA",
            _ when Starts("(tlp ") => "Tulip",
            ".g6" or ".s6" => "graph6",
            _ when Starts(">>graph6<<", ">>sparse6<<") => "graph6",

            ".tgf" => "the Trivial Graph Format",
            ".lgl" => "LGL",
            _ when IsLgl(lines, content) => "LGL",
            _ => null,
        };
    }

    // "# node", and below it one neighbour per line, each perhaps with a weight.
    private static bool IsLgl(string[] lines, string[] content)
    {
        string[] heads = [.. lines.Where(line => line[0] == '#').SkipLast(1)];
        return heads.Length > 1
            && lines[0][0] == '#'
            && heads.All(line => Words(line) is ["#", _])
            && content.All(line => Words(line).Length <= 2)
            && content.Select(line => Words(line)[0]).Intersect(heads.Select(line => Words(line)[1])).Any();
    }

    private static string[] Words(string line) => line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
}
