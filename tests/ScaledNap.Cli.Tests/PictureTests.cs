using System.Xml.Linq;

namespace ScaledNap.Cli.Tests;

public sealed class PictureTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_nodes_in_doubt_are_ringed()
    {
        XElement plain = Draw("dolphins", "--alpha", "1");
        XElement listed = Draw("dolphins", "--alpha", "1", "--within", "0.001");

        Assert.Equal((62, 0), (Group(plain, "nodes").Length, Group(plain, "rings").Length));
        Assert.Equal((62, 3), (Group(listed, "nodes").Length, Group(listed, "rings").Length));
        Assert.Contains("proved optimal", listed.Value, StringComparison.Ordinal);
    }

    [Fact]
    public void A_partition_without_a_proof_is_not_called_optimal()
    {
        XElement picture = Draw("karate", "--alpha", "1", "--time-limit", "0");

        Assert.StartsWith("Best known", picture.Elements().First().Value, StringComparison.Ordinal);
        Assert.Contains("not proved optimal", picture.Value, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(1, 900, 1)]
    [InlineData(450, 2, 300)]
    public void A_large_graph_is_drawn_by_community(int stars, int size, int discs)
    {
        IEnumerable<string> edges =
            from star in Enumerable.Range(0, stars)
            from leaf in Enumerable.Range(1, size - 1)
            select $"hub{star} leaf{star}.{leaf}";

        XElement picture = Draw(folder.WriteLines("stars.txt", string.Join(';', edges)), "--alpha", "1");

        Assert.Equal(discs, Group(picture, "nodes").Length);
        Assert.Equal(discs < stars, picture.Value.Contains("Only the 300 largest", StringComparison.Ordinal));
        Assert.DoesNotContain("NaN", picture.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void Labels_and_names_stay_text()
    {
        string[] labels = ["</text><script>x</script>", "]]>&amp;{{Title}}", "a\u0001\u202eb", "'\U0001f600\uffff"];
        IEnumerable<string> ring = labels.Select((label, node) => $"{label}\t{labels[(node + 1) % 4]}\n");
        string graph = folder.Write("<i>&.tsv", "source\ttarget\n" + string.Concat(ring));
        string page = folder.PathOf("page.html");

        XElement picture = Draw(graph, "--alpha", "0", "--within", "1");
        Assert.Equal(0, Tool.Run("solve", graph, "--alpha", "0", "--within", "1", "--report", page).Exit);

        Assert.StartsWith(labels[0], Group(picture, "nodes")[0].Value, StringComparison.Ordinal);
        Assert.StartsWith(labels[1], Group(picture, "nodes")[1].Value, StringComparison.Ordinal);
        Assert.DoesNotContain(picture.Descendants(), element => element.Name.LocalName is "script" or "i");
        Assert.DoesNotMatch("<script|<i>", File.ReadAllText(page));
        Assert.Contains("<h2>Cores", File.ReadAllText(page), StringComparison.Ordinal);
    }

    [Fact]
    public void A_report_in_another_format_is_refused_before_the_solve()
    {
        ToolRun run = Tool.Run("solve", "karate", "--alpha", "1", "--report", folder.PathOf("x.png"));

        Assert.Equal((2, ""), (run.Exit, run.Output));
        Assert.Contains(".html or .svg", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("x.png", true)]
    [InlineData("x.SVG", true)]
    [InlineData("x.tsv", false)]
    public void A_partition_file_that_is_named_like_a_picture_gets_a_note(string name, bool hasNote)
    {
        ToolRun run = Tool.Run("solve", "two-triangles", "--alpha", "1", "--output", folder.PathOf(name));

        Assert.Equal((0, hasNote), (run.Exit, run.Error.Contains("--report", StringComparison.Ordinal)));
        Assert.Equal(6, File.ReadAllLines(folder.PathOf(name)).Length);
    }

    private static XElement[] Group(XElement picture, string id) =>
        [.. picture.Elements().Single(group => (string?)group.Attribute("id") == id).Elements()];

    private XElement Draw(params string[] arguments)
    {
        Tool.Run(["solve", .. arguments, "--report", folder.PathOf("picture.svg")]);
        return XElement.Load(folder.PathOf("picture.svg"));
    }
}
