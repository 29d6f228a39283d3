using System.Text.Json;

namespace ScaledNap.Cli.Tests;

public sealed class InfoCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Info_says_how_the_file_was_understood()
    {
        string path = folder.Write("g.csv", "Source;Target;Weight\na;b;1,5\na;b;2\nc;c;1\nz;;\n");
        ToolRun run = Tool.Run("info", path, "--json");
        string[] fields =
        [
            "format",
            "encoding",
            "weights",
            "nodes",
            "edges",
            "loops",
            "totalWeight",
            "components",
            "loneNodes",
            "mergedEdges",
        ];

        Assert.Equal(
            ["edge-list", "utf-8", "column 'Weight'", "4", "1", "1", "4.5", "3", "1", "1"],
            fields.Select(field => run.Json.GetProperty(field).ToString())
        );
        Assert.Equal(
            string.Concat(run.Json.GetProperty("notes").EnumerateArray().Select(note => $"note: {note}\n")),
            run.Error
        );
        Assert.Contains("merged 1 repeated edge", run.Error);
        Assert.Matches(@"total weight +4\.5\n", Tool.Run("info", path).Output);
    }

    [Fact]
    public void A_bundled_graph_is_read_by_name_and_is_too_large_for_exhaustive_search()
    {
        JsonElement info = Tool.Run("info", "karate", "--json").Json;
        Dictionary<string, bool> fits = info.GetProperty("methods")
            .EnumerateArray()
            .ToDictionary(method => $"{method.GetProperty("name")}", method => method.GetProperty("fits").GetBoolean());
        Assert.Equal(
            (34, true, false),
            (info.GetProperty("nodes").GetInt32(), fits["branch-and-price"], fits["exhaustive"])
        );
    }

    [Theory]
    [InlineData("from,to,n\na,b,2\na,b,3", 5, "--weight", "n")]
    [InlineData("a b 2\na b 3", 3, "--duplicates", "max")]
    [InlineData("a b 2\nb c 3", 2, "--unweighted")]
    [InlineData("0 1 1\n1 0 1\n1 1 0", 3, "--format", "matrix")]
    [InlineData("from to\nto be", 2, "--header", "no")]
    [InlineData("a,1 b,2 7", 7, "--separator", "space")]
    [InlineData("a\tb\t1,234", 1234, "--decimal", "point")]
    public void Each_option_reaches_the_reader_of_standard_input(
        string input,
        double totalWeight,
        params string[] options
    ) =>
        Assert.Equal(
            totalWeight,
            Tool.Run(["info", "-", "--json", .. options], input, CancellationToken.None)
                .Json.GetProperty("totalWeight")
                .GetDouble()
        );

    [Theory]
    [InlineData("no bundled graph of that name (", "karatte")]
    [InlineData("none.txt: no such file", "none.txt")]
    [InlineData("standard input, line 2: the weight '\\u001b[31m'", "-")]
    [InlineData("unknown format 'xls'", "-", "--format", "xls")]
    [InlineData("unknown encoding", "-", "--encoding", "none")]
    [InlineData("contradict", "-", "--weight", "n", "--unweighted")]
    public void Bad_input_is_one_line_and_exit_2(string message, params string[] arguments)
    {
        ToolRun run = Tool.Run(["info", .. arguments], "a b 1\nb c \u001b[31m", CancellationToken.None);
        Assert.Equal((2, ""), (run.Exit, run.Output));
        Assert.Contains(message, Assert.Single(run.Error.TrimEnd().Split('\n')));
    }
}
