using System.Collections.Concurrent;
using PuppeteerSharp;
using ScaledNap.Exact;
using ScaledNap.Exact.Paths;
using static ScaledNap.Validation.Tests.Reports.MadeUpStudy;

namespace ScaledNap.Validation.Tests.Reports;

public sealed class BrowserTests(Browser browser) : IClassFixture<Browser>, IDisposable
{
    private readonly ScratchFolder folder = new();

    [Fact]
    public async Task A_gap_report_shows_plots_and_networks_and_its_tabs_switch()
    {
        await using IPage page = await Open(path =>
            HtmlReport.Write(Of(Triangles("one", 0), Triangles("one", 1, slack: 0.1)), path)
        );
        Assert.Equal(4, (await Visible(page, "svg.plot")).Count);
        Assert.Equal(12, (await Visible(page, ".nodes use")).Count);
        Assert.Equal(2, (await Visible(page, ".rings circle")).Count);
        Assert.Equal(["1 node differs (ringed): c"], await Visible(page, ".differing"));
        Assert.True(
            await page.EvaluateExpressionAsync<bool>(
                "(() => { const [left, right] = [...document.querySelectorAll(':checked + label + .panel "
                    + ".network')].map(e => e.getBoundingClientRect()); "
                    + "return left.right <= right.left && left.top === right.top; })()"
            )
        );
        bool[] hatched = await page.EvaluateExpressionAsync<bool[]>(
            "[...document.querySelectorAll('.heat td')].map(e => "
                + "getComputedStyle(e).backgroundImage.includes('gradient'))"
        );
        Assert.Equal([false, true], hatched);

        Assert.Equal(["Best known at α = 1, not proved", "greedy"], await Visible(page, "figcaption strong"));
        await page.ClickAsync(".tabs label");
        Assert.Equal(["Optimum at α = 0", "greedy"], await Visible(page, "figcaption strong"));
    }

    [Fact]
    public async Task Names_and_labels_stay_text()
    {
        GapCell cell = Triangles(Hostile, 1, heuristic: Hostile, label: Hostile);
        await using IPage page = await Open(path =>
            HtmlReport.Write(Of(cell, Cell("other", 1, cell.Partition, 0, (Hostile, null))), path)
        );
        Assert.Empty(await page.QuerySelectorAllAsync("script, img, [onerror]"));
        Assert.Equal([Hostile, "other"], await Visible(page, "section h2 bdi"));
        Assert.Equal([Hostile], await Visible(page, ".heat caption"));
        Assert.Equal([Hostile], await Visible(page, ".differing bdi"));
        Assert.Equal([$"move node {Hostile} to {{a, b}}"], await Visible(page, ".improvement bdi"));
        Assert.Contains($"{Hostile} (community 0)", await Visible(page, ".nodes use"));
        Assert.Equal(Hostile, await page.EvaluateExpressionAsync<string>("document.querySelector('td.failed').title"));
    }

    [Fact]
    public async Task A_path_report_shows_its_segments_to_scale()
    {
        GapCell cell = Triangles("one", 1, label: Hostile);
        PathSegment[] segments =
        [
            new(0.2, 0.4, new Partition(cell.Graph, [0, 0, 1, 1, 2, 2])),
            new(0.4, 1, cell.Partition),
        ];
        await using IPage page = await Open(path =>
            HtmlReport.Write(new PathResult(segments, 1e-3, SolveStatus.GapReached, 3, TimeSpan.Zero), path, Hostile)
        );
        Assert.Equal([$"Partitions of {Hostile} along α"], await Visible(page, "h1"));
        Assert.Equal(["3", "2"], await Visible(page, ".strip span"));
        double[] widths = await page.EvaluateExpressionAsync<double[]>(
            "[...document.querySelectorAll('.strip span')].map(e => e.offsetWidth)"
        );
        Assert.Equal(3, widths[1] / widths[0], tolerance: 0.05);
        Assert.Equal(["Segment 1", "Segment 2"], await Visible(page, "figcaption strong"));
        Assert.Equal([Hostile, "d"], await Visible(page, ".differing bdi"));
        Assert.Empty(await Visible(page, ".notice, .unproved"));
    }

    [Fact]
    public async Task An_unfinished_path_looks_unproved()
    {
        PathSegment[] segments = [new(0, 1, Triangles("one", 1).Partition)];
        await using IPage page = await Open(path =>
            HtmlReport.Write(new PathResult(segments, 0.4, SolveStatus.TimeLimit, 1, TimeSpan.Zero), path)
        );
        Assert.Equal(["Not proved (time-limit)."], await Visible(page, ".notice strong"));
        Assert.Single(await Visible(page, ".strip .unproved"));
        Assert.Single(await Visible(page, "svg.network"));
    }

    public void Dispose() => folder.Dispose();

    private static Task<List<string>> Visible(IPage page, string selector) =>
        page.EvaluateFunctionAsync<List<string>>(
            "selector => [...document.querySelectorAll(selector)].filter(e => "
                + "e.getBoundingClientRect().width > 2).map(e => e.textContent)",
            selector
        );

    /// <summary>
    /// Checks what holds for every page: it loads nothing else, raises no complaint, repeats no id and fits the window.
    /// </summary>
    private async Task<IPage> Open(Action<string> write)
    {
        IPage page = await browser.NewPage();
        string address = new Uri(folder.PathOf("report.html")).AbsoluteUri;
        write(folder.PathOf("report.html"));
        var events = new ConcurrentQueue<string>();
        page.Request += (_, sent) => events.Enqueue(sent.Request.Url);
        page.Console += (_, logged) => events.Enqueue(logged.Message.Text);
        await page.GoToAsync(address);

        string[] ids = await page.EvaluateExpressionAsync<string[]>(
            "[...document.querySelectorAll('[id]')].map(e => e.id)"
        );
        Assert.Distinct(ids);
        Assert.Equal([address], events);
        Assert.True(await page.EvaluateExpressionAsync<bool>("document.documentElement.scrollWidth <= innerWidth"));
        return page;
    }
}
