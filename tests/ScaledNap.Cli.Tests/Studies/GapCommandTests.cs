using System.Text;
using System.Text.Json;

namespace ScaledNap.Cli.Tests.Studies;

public sealed class GapCommandTests : IDisposable
{
    private const string Missing = "broken=no-such-program {graph} {output}";

    private readonly ScratchFolder scratch = new();
    private readonly string barbell;

    public GapCommandTests() => barbell = scratch.WriteLines("barbell.txt", StudyOutput.Barbell);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_table_has_a_row_for_each_alpha()
    {
        ToolRun run = Tool.Run("gap", barbell);

        Assert.Equal((0, ""), (run.Exit, run.Error));
        Assert.Matches(
            @"^graph +alpha +optimum +milano +gap +communities +seconds +status +source\n(barbell .*\n){11}\n",
            run.Output
        );
        Assert.Matches(@"barbell +0\.5 +0\.505076272 +0\.505076272 +0\.000% +2 +[0-9.]+ +optimal +solved", run.Output);
    }

    [Fact]
    public void An_unproved_cell_has_intervals_and_never_one_number()
    {
        string[] command = ["gap", barbell, "--alpha", "0.5", "--time-limit", "0", "--csv", scratch.PathOf("gaps.csv")];

        ToolRun text = Tool.Run(command);
        JsonElement milano = Tool.Run([.. command, "--json"]).Cells()[0].GetProperty("heuristics")[0];

        Assert.Equal(3, text.Exit);
        Assert.Matches(@"\[0\.505076272, [0-9.]+\] +0\.505076272 +\[0\.000%, [0-9.]+%\].*time-limit", text.Output);
        Assert.Equal(
            (JsonValueKind.Null, JsonValueKind.Null),
            (milano.GetProperty("absoluteGap").ValueKind, milano.GetProperty("relativeGap").ValueKind)
        );
        Assert.Equal(2, milano.GetProperty("relativeGapInterval").GetArrayLength());
        Assert.Equal(("", "0"), (CsvColumn("relative_gap").Single(), CsvColumn("relative_gap_low").Single()));
    }

    [Fact]
    public void A_folder_goes_on_past_a_bad_graph_and_skips_what_is_no_graph()
    {
        scratch.Write("README.md", "# Graphs");
        scratch.Write(".hidden", "?");
        scratch.WriteLines("bad.txt", "a b 1;b c -1");
        scratch.WriteLines("=ring.txt", "a b;b c;c d;d a");
        string[] command =
        [
            "gap",
            scratch.Root,
            barbell,
            "--alpha",
            "0,1",
            "--runs",
            "2",
            "--csv",
            scratch.PathOf("gaps.csv"),
            "--report",
            scratch.PathOf("page.html"),
        ];

        ToolRun text = Tool.Run(command);
        ToolRun json = Tool.Run([.. command, "--json"]);

        Assert.Equal((2, 2), (text.Exit, json.Exit));
        Assert.Matches(@"\nalpha +heuristic +cells(.*\n){3}\ngraph +heuristic +cells", text.Output);
        Assert.Equal(["=ring", "=ring", "barbell", "barbell"], json.Column("graph"));
        Assert.Contains(".hidden, README.md, gaps.csv, page.html", json.Error);
        Assert.Matches(@"bad\.txt.*2", json.Json.GetProperty("errors").EnumerateArray().Single().GetString());
        Assert.Equal([.. Enumerable.Repeat("'=ring", 4), .. Enumerable.Repeat("barbell", 4)], CsvColumn("graph"));
        Assert.Contains("<svg", File.ReadAllText(scratch.PathOf("page.html")));
    }

    [Fact]
    public void Graphs_with_one_short_name_keep_their_paths()
    {
        string other = scratch.WriteLines("barbell.edges", "a b;b c");

        Assert.Equal(
            [barbell, other, "stdin"],
            Tool.Run(["gap", barbell, other, "-", "--alpha", "1", "--json"], "x y\n", default).Column("graph")
        );
    }

    [Fact]
    public void A_failed_heuristic_is_named_and_outranks_a_limit()
    {
        ToolRun run = Tool.Run(
            "gap",
            barbell,
            "--alpha",
            "0,1",
            "--heuristic",
            Missing,
            "--heuristic",
            "milano",
            "--time-limit",
            "0"
        );

        Assert.Equal(4, run.Exit);
        Assert.Contains("broken failed on barbell at alpha 1, seed 0: cannot start 'no-such-program'", run.Error);
        Assert.Matches(@"broken +failed .*\nbarbell +1 +milano +0\.357142857", run.Output);
        Assert.Equal(
            2,
            Tool.Run("gap", barbell, scratch.PathOf("absent"), "--alpha", "1", "--heuristic", Missing).Exit
        );
    }

    [Fact]
    public void A_regression_is_listed_and_exits_1()
    {
        string[] command = ["gap", "karate", "--alpha", "0,0.5,1", "--runs", "10"];
        string baseline = scratch.Write("baseline.json", Tool.Run([.. command, "--json"]).Output);

        ToolRun same = Tool.Run([.. command, "--baseline", baseline]);
        ToolRun worse = Tool.Run([.. command, "--baseline", baseline, "--restarts", "1", "--max-sweeps", "1"]);

        Assert.Equal((0, 1), (same.Exit, worse.Exit));
        Assert.Contains("milano: no regression (cells: 0 worse, 0 better, 3 the same", same.Output);
        Assert.Matches(@"karate +0\.5 +milano .*\+[0-9.]+% +worse", worse.Output);
        Assert.Contains("milano: REGRESSION", worse.Error);
    }

    [Fact]
    public void A_beaten_bound_is_reported_loudly()
    {
        // An entry that calls one community optimal, with a right checksum.
        string hash = TestGraphs.Parse(StudyOutput.Barbell).ContentHash;
        string entry = $$"""
            {"format":1,"graphHash":"{{hash}}","alpha":1,"score":0,"upperBound":0,
             "communities":[["p","q","r","s","t","u"]],"searches":[]}
            """;
        string folder = Directory.CreateDirectory(Path.Combine(scratch.PathOf("store"), hash[..16], "1")).FullName;
        File.WriteAllText(
            Path.Combine(folder, $"{Validation.StoreFolder.Checksum(Encoding.UTF8.GetBytes(entry))}.json"),
            entry
        );

        ToolRun run = Tool.Run(
            "gap",
            barbell,
            "--alpha",
            "1",
            "--store",
            scratch.PathOf("store"),
            "--trust-store",
            "--report",
            scratch.PathOf("page.html")
        );

        Assert.Equal(1, run.Exit);
        Assert.Contains("WRONG BOUND: milano scored 0.357142857", run.Error);
        Assert.Matches(" refuted +store", run.Output);
    }

    [Theory]
    [InlineData("--runs 0", "runs")]
    [InlineData("--restarts 0", "restarts")]
    [InlineData("--alpha 0:2:1", "alpha")]
    [InlineData("--alhpa=1", "--alhpa")]
    [InlineData("--heuristic milano --heuristic milano", "two heuristics")]
    [InlineData("--heuristic-time-limit NaN", "seconds")]
    [InlineData("--baseline GRAPH", "gap --json")]
    [InlineData("--csv GRAPH", "already reads")]
    [InlineData("--report GRAPH/page.html", "cannot write")]
    [InlineData("--store GRAPH", "folder")]
    [InlineData("--store GRAPH/below", "cannot create")]
    [InlineData("--slurm", "--store")]
    [InlineData("--sbatch --time=5", "--slurm")]
    public void Bad_usage_gets_one_message_before_any_work(string options, string cause)
    {
        ToolRun run = Tool.Run(["gap", barbell, .. options.Split(' ').Select(word => word.Replace("GRAPH", barbell))]);

        Assert.Equal((2, ""), (run.Exit, run.Output));
        Assert.Contains(cause, Assert.Single(run.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries)));
    }

    private string[] CsvColumn(string name)
    {
        string[][] rows = [.. File.ReadLines(scratch.PathOf("gaps.csv")).Select(line => line.Split(','))];
        return [.. rows.Skip(1).Select(row => row[Array.IndexOf(rows[0], name)])];
    }
}
