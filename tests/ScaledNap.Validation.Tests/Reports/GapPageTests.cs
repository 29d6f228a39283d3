using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using ScaledNap.Validation.Reports;
using ScaledNap.Validation.Tests.Studies;
using static ScaledNap.Validation.Tests.Reports.MadeUpStudy;

namespace ScaledNap.Validation.Tests.Reports;

public sealed class GapPageTests
{
    private static readonly Graph Barbell = TestGraphs.Parse(TestGraphs.Barbell);
    private static readonly Partition Halves = new(Barbell, [0, 0, 0, 1, 1, 1]);

    [Fact]
    public void The_heat_map_tells_proved_unproved_and_missing_cells_apart()
    {
        // At α = 1 the optimum is 5/14 and the heuristic has 6/49: a gap of 65.7%, or of 73.2% below a bound 0.1
        // higher.
        string page = TextOf(
            Triangles("one", 1),
            Triangles("two", 1, slack: 0.1),
            Cell("two", 0, Halves, 0, ("greedy", Halves))
        );
        Assert.Equal(["absent –", "heat-5 66", "heat-0 0", "heat-5 unproved 66–73"], Squares(page));
        Assert.Contains("proved in 2 of 3 cells", page, StringComparison.Ordinal);
        Assert.Contains("Best known at α = 1, not proved", page, StringComparison.Ordinal);
    }

    [Fact]
    public void The_worst_run_is_drawn_and_explained()
    {
        IHeuristic unsteady = Study.Heuristic("unsteady", (graph, _, seed) =>
            new(graph, [0, 0, seed == 1 ? 1 : 0, 1, 1, 1])
        );

        string page = WebUtility.HtmlDecode(
            GapPage.Render(Study.Run(Study.AtHalf with { Heuristics = [unsteady], Runs = 3 }))
        );

        Assert.Contains("unsteady, worst run (seed 1)", page, StringComparison.Ordinal);
        Assert.Matches("To gain 0.[0-9]+:</strong> <bdi>move node r to {p, q}", page);
        Assert.DoesNotContain("partitions are the same", page, StringComparison.Ordinal);
    }

    [Fact]
    public void One_alpha_gets_no_plot_against_alpha()
    {
        static string[] Plots(string page) =>
            [
                .. Regex
                    .Matches(page, "class=\"plot\" role=\"img\" aria-label=\"(.*?)\"")
                    .Select(plot => plot.Groups[1].Value),
            ];
        string[] overall = ["runs (%) against gap (%)", "mean gap (%) against ms per run"];

        Assert.Equal(overall, Plots(TextOf(Triangles("one", 1))));
        Assert.Equal(
            [.. overall, "score against α", "mean gap (%) against α"],
            Plots(TextOf(Triangles("one", 0), Triangles("one", 1)))
        );
    }

    [Fact]
    public void The_profile_counts_a_failed_run_as_within_no_gap()
    {
        GapCell hit = Cell("hit", 1, Halves, 0, ("greedy", Halves));
        GapCell[] cells = [hit, hit, Triangles("66% off", 1), Cell("crash", 1, Halves, 0, ("greedy", null))];

        OxyPlot.DataPoint[] profile = OverallPlots.Profile(Outcome.In(cells), lastPower: 2);

        Assert.All(profile, point => Assert.Equal(point.X < 65.7 ? 50 : 75, point.Y));
        Assert.Equal(100, profile[^1].X, 1e-9);
    }

    [Fact]
    public void A_failed_heuristic_is_named_with_its_cause()
    {
        string page = TextOf(Cell("one", 1, Halves, 0, ("broken", null)));
        Assert.Equal(["failed failed"], Squares(page));
        Assert.Contains($"broken on one at α = 1: {Hostile}", page, StringComparison.Ordinal);
    }

    [Fact]
    public void A_beaten_bound_is_announced()
    {
        Assert.Contains(
            "beat a bound",
            TextOf(Cell("one", 1, Partition.Components(Barbell), 0, ("better", Halves))),
            StringComparison.Ordinal
        );
        Assert.DoesNotContain("beat a bound", TextOf(Triangles("one", 1)), StringComparison.Ordinal);
    }

    [Fact]
    public void An_optimum_of_zero_has_no_relative_gap()
    {
        Graph pair = TestGraphs.Parse("a b");
        string page = TextOf(Cell("pair", 1, new Partition(pair, [0, 0]), 0, ("apart", new Partition(pair, [0, 1]))));
        Assert.Equal(["heat-5 n/a"], Squares(page));
        Assert.DoesNotContain("NaN", page, StringComparison.Ordinal);
    }

    [Fact]
    public void A_study_without_cells_says_so() =>
        Assert.Contains("before any cell", TextOf(), StringComparison.Ordinal);

    [Fact]
    public void An_incomplete_study_says_what_it_lacks()
    {
        string page = GapPage.Render(
            Of(Triangles("one", 1)) with
            {
                WasInterrupted = true,
                Failures = [new("two: too large", IsBadInput: true)],
            }
        );
        Assert.Contains("was interrupted", page, StringComparison.Ordinal);
        Assert.Contains("<li>two: too large</li>", page, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0.001, "Regressed")]
    [InlineData(0.5, "No regression")]
    public void The_verdict_against_a_baseline_is_shown(double pValue, string verdict)
    {
        string page = GapPage.Render(Of(Triangles("one", 1)) with { Comparisons = [Comparison(pValue)] });
        Assert.Contains($"{verdict}: worse in 1 and better in 0 of 3 cells", page, StringComparison.Ordinal);
    }

    [Fact]
    public void A_large_study_keeps_every_cell_and_details_the_worst_graphs()
    {
        string page = TextOf([
            .. Enumerable.Range(0, 60).Select(index => Cell($"easy{index}", 1, Halves, 0, ("greedy", Halves))),
            Triangles("hard", 1),
        ]);
        Assert.Equal(["heat-5 66", .. Enumerable.Repeat("heat-0 0", 60)], Squares(page));
        Assert.Equal(GapPage.MaxSections, Regex.Count(page, "<section "));
        Assert.Contains("<h2><bdi>hard</bdi>", page, StringComparison.Ordinal);
    }

    [Fact]
    public void A_good_heuristic_s_one_miss_is_not_crowded_out_by_a_poor_one()
    {
        Partition nearly = new(Barbell, [0, 0, 1, 1, 1, 1]);
        string page = TextOf([
            .. Enumerable
                .Range(0, 30)
                .Select(index =>
                    Cell($"g{index}", 1, Halves, 0, ("good", Halves), ("poor", Partition.Components(Barbell)))
                ),
            Cell("rare", 1, Halves, 0, ("good", nearly), ("poor", Halves)),
        ]);
        Assert.Equal("heat-5 66", Squares(page)[0]);
        Assert.Contains("<h2><bdi>rare</bdi>", page, StringComparison.Ordinal);
    }

    [Fact]
    public void A_graph_too_large_to_draw_is_compared_in_words()
    {
        Graph ring = TestGraphs.Ring(NetworkLayout.MaxNodes + 1);
        Partition Cut(int at) => new(ring, [.. Enumerable.Range(0, ring.NodeCount).Select(node => node < at ? 0 : 1)]);
        string page = TextOf(Cell("ring", 1, Cut(2500), 0.5, ("greedy", Cut(2400))));
        Assert.DoesNotContain("class=\"network\"", page, StringComparison.Ordinal);
        Assert.Contains("100 nodes differ", page, StringComparison.Ordinal);
    }

    [Fact]
    public void The_page_is_the_same_in_every_locale()
    {
        GapStudyResult study = Of(Triangles("one", 0.25), Triangles("one", 0.5, slack: 0.1));
        string invariant = GapPage.Render(study);
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (commas.NumberFormat.NumberDecimalSeparator, commas.NumberFormat.NegativeSign) = (",", "−");
        CultureInfo.CurrentCulture = commas;
        Assert.Equal(invariant, GapPage.Render(study));
    }

    [Fact]
    public void An_unwritable_path_is_bad_input()
    {
        using var folder = new ScratchFolder();
        Assert.Throws<InputException>(() => HtmlReport.Write(Of(), folder.PathOf("missing/report.html")));
    }

    private static string TextOf(params GapCell[] cells) => WebUtility.HtmlDecode(GapPage.Render(Of(cells)));

    private static string[] Squares(string page) =>
        [
            .. Regex
                .Matches(page, "<td class=\"([^\"]*)\" title=.*?>([^<>]*)</td>")
                .Select(match => $"{match.Groups[1]} {match.Groups[2]}"),
        ];
}
