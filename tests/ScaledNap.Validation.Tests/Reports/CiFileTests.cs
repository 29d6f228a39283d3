using System.Net;
using System.Xml.Linq;
using static ScaledNap.Validation.Tests.Reports.MadeUpStudy;

namespace ScaledNap.Validation.Tests.Reports;

public sealed class CiFileTests
{
    private const string Markup = "a|b `c` *d* _e_ [f](http://g.h) www.i.j <k> &lt; ~l~ $m$ @n #1 :o: \\";

    [Fact]
    public void The_summary_keeps_names_and_labels_as_text()
    {
        string markdown = StudyMarkdown.Render(Of(Triangles(Markup, 1, heuristic: "two\nlines", label: Markup)));

        string row = markdown.Split('\n').Single(line => line.Contains("move node", StringComparison.Ordinal));
        string[] cells = row.Replace("<code>", "", StringComparison.Ordinal)
            .Replace("</code>", "", StringComparison.Ordinal)
            .Split('|');
        Assert.Equal(
            ["", Markup, "1", @"two\u000alines", "0", "65.714%", $"move node {Markup} to {{a, b}}", ""],
            cells.Select(cell => WebUtility.HtmlDecode(cell.Trim()))
        );
        Assert.DoesNotMatch(@"[`*_\[\]<>~$@\\]|://|www\.|&lt;", string.Concat(cells));
        Assert.StartsWith("| <code>", row, StringComparison.Ordinal);
    }

    [Fact]
    public void The_summary_of_a_large_study_is_short_and_has_its_worst_cell()
    {
        GapCell mild = Triangles("mild", 1);
        GapCell worst = Cell("worst", 1, mild.Partition, 0, ("greedy", Partition.Components(mild.Graph)));

        string markdown = StudyMarkdown.Render(Of([.. Enumerable.Repeat(mild, 300), worst]));

        Assert.InRange(markdown.Split('\n').Length, 20, 40);
        Assert.Contains("--- |\n| worst |", markdown, StringComparison.Ordinal);
    }

    [Fact]
    public void A_test_case_fails_only_where_the_exit_code_would()
    {
        GapCell missed = Triangles("missed", 1);
        GapStudyResult study = Of(
            missed,
            Triangles("unproved", 1, slack: 0.1),
            Cell("crashed", 1, missed.Partition, 0, ("greedy", null)),
            Cell("refuted", 1, Partition.Components(missed.Graph), 0, ("greedy", missed.Partition))
        ) with
        {
            Comparisons = [Comparison(pValue: 0.001)],
            Failures = [new("other: too large", IsBadInput: true)],
        };

        XElement root = XElement.Parse(StudyJUnit.Render(study));

        Assert.Equal(
            [
                "every cell was run: error",
                "greedy has not regressed: failure",
                "missed at alpha 1: system-out",
                "unproved at alpha 1: skipped",
                "crashed at alpha 1: error",
                "refuted at alpha 1: failure",
            ],
            root.Descendants("testcase")
                .Select(test => $"{test.Attribute("name")!.Value}: {test.Elements().First().Name}")
        );
        Assert.Equal(
            [6, 2, 2, 1],
            ((string[])["tests", "failures", "errors", "skipped"]).Select(name => (int)root.Attribute(name)!)
        );
    }

    [Fact]
    public void The_JUnit_file_is_valid_whatever_the_labels_and_attaches_nothing()
    {
        string xml = StudyJUnit.Render(
            Of(Triangles(Hostile, 1, heuristic: "\u0001\ud800😀", label: "]]>[[[ATTACHMENT|secret]]"))
        );

        XElement test = XElement.Parse(xml).Descendants("testcase").Last();
        Assert.Equal($"{Hostile} at alpha 1", test.Attribute("name")!.Value);
        Assert.Equal(@"\u0001\ud800😀", test.Attribute("classname")!.Value);
        Assert.Contains("ATTACHMENT|secret", test.Value, StringComparison.Ordinal);
        Assert.DoesNotContain("[[", test.Value, StringComparison.Ordinal);
    }
}
