using ScaledNap.Exact;

namespace ScaledNap.Validation.Tests.Studies;

public sealed class StoreTests : StoreTestBase
{
    [Fact]
    public void An_entry_is_found_by_content_and_alpha()
    {
        GapCell first = AsOwner().Cells.Single();
        GapStudyResult again = AsOwner(
            Options with
            {
                Alphas = [0.5, 1],
            },
            TestGraphs.Parse("u s;u t;t s;s r;r p;r q;q p")
        );

        Assert.Equal([OptimumSource.Store, OptimumSource.Solved], again.Cells.Select(cell => cell.Source));
        Assert.Equal(first.Score, again.Cells[0].Score, 1e-14);
        Assert.Equal(2, Entries.Length);
        Assert.Equal(OptimumSource.Solved, AsOwner(Options with { Recompute = true }).Cells[0].Source);
    }

    [Theory]
    [InlineData("truncated", "cut short")]
    [InlineData("empty", "cut short")]
    [InlineData("edited", "checksum")]
    [InlineData("foreign", "format")]
    public void A_damaged_entry_is_named_set_aside_and_recomputed(string damage, string cause)
    {
        AsOwner();
        string path = Entries.Single();
        string text = File.ReadAllText(path);
        string damaged = damage switch
        {
            "truncated" => text[..(text.Length / 2)],
            "empty" => "",
            "edited" => text.Replace("0.505", "0.405"),
            _ => "[1, 2]",
        };
        File.WriteAllText(path, damaged);

        GapStudyResult result = AsOwner();

        Assert.Equal((OptimumSource.Solved, true), (result.Cells[0].Source, result.Cells[0].IsProved));
        Assert.Contains(path, result.Notes.Single());
        Assert.Contains(cause, result.Notes.Single());
        Assert.Equal(damaged, File.ReadAllText(SetAside.Single()));
        Assert.Equal(OptimumSource.Store, AsOwner().Cells[0].Source);
    }

    [Theory]
    [InlineData("p q;q r;p r;r s 2;s t;t u;s u", 0.5, "another graph")]
    [InlineData("p q;q r;p r;r s;s t;t u;s u", 0.6, "another alpha")]
    public void An_entry_that_was_moved_from_another_cell_is_set_aside(string edges, double alpha, string cause)
    {
        AsOwner(Options with { Alphas = [alpha] }, TestGraphs.Parse(edges));
        string foreign = Entries.Single();
        File.Move(
            foreign,
            Path.Combine(
                Directory.CreateDirectory(Path.Combine(Root, Study.Barbell.ContentHash[..16], "0.5")).FullName,
                Path.GetFileName(foreign)
            )
        );

        GapStudyResult result = AsOwner();

        Assert.Equal(Study.BarbellOptimum, result.Cells[0].Score, 1e-11);
        Assert.Contains(cause, result.Notes.Single());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_newer_format_is_refused_untouched(bool inMarker)
    {
        AsOwner();
        File.WriteAllText(inMarker ? Path.Combine(Root, "store.json") : Entries.Single(), """{"format": 2}""");
        string[] Snapshot() =>
            [
                .. Directory
                    .GetFiles(Root, "*", SearchOption.AllDirectories)
                    .Order()
                    .Select(path => path + File.ReadAllText(path)),
            ];
        string[] before = Snapshot();

        Assert.Contains(
            "format 2",
            Assert.Throws<InputException>(() => AsOwner(Options with { Alphas = [0, 0.5] })).Message
        );
        Assert.Equal(before, Snapshot());
    }

    [Fact]
    public void A_failed_write_stops_the_study_and_leaves_earlier_entries_whole()
    {
        AsOwner();
        File.WriteAllText(Path.Combine(Root, Study.Barbell.ContentHash[..16], "0.7"), "in the way");

        GapStudyResult result = AsOwner(Options with { Alphas = [0.6, 0.7, 0.8] });

        Assert.Equal([0.6, 0.7], result.Cells.Select(cell => cell.Alpha.Value));
        Assert.True(result is { WasInterrupted: false, Failures: [{ IsBadInput: true }] });
        Assert.All(AsOwner(Options with { Alphas = [0.5, 0.6] }).Cells, cell =>
            Assert.Equal(OptimumSource.Store, cell.Source)
        );
    }

    [Fact]
    public void An_unproved_cell_answers_only_a_run_that_asks_for_no_more()
    {
        GapStudyOptions hurried = Options with
        {
            Heuristics = [new MilanoHeuristic()],
            Exact = new() { TimeLimit = TimeSpan.Zero },
        };
        (SolveStatus, OptimumSource) Outcome(GapStudyOptions options) =>
            AsOwner(options, TestGraphs.Ring(12)).Cells.Select(cell => (cell.Status, cell.Source)).Single();

        Assert.Equal((SolveStatus.TimeLimit, OptimumSource.Solved), Outcome(hurried));
        Assert.Equal((SolveStatus.TimeLimit, OptimumSource.Store), Outcome(hurried));
        Assert.Equal(
            (SolveStatus.GapReached, OptimumSource.Store),
            Outcome(Options with { Exact = new() { RelativeGap = 1000 } })
        );
        Assert.Equal((SolveStatus.Optimal, OptimumSource.Solved), Outcome(Options));

        // A worse result that arrives later, as from another process, takes nothing away.
        Assert.Equal((SolveStatus.TimeLimit, OptimumSource.Solved), Outcome(hurried with { Recompute = true }));
        Assert.Equal((SolveStatus.Optimal, OptimumSource.Store), Outcome(hurried));
    }

    [Fact]
    public void The_best_within_a_cap_is_no_optimum()
    {
        GapStudyOptions capped = Options with
        {
            Exact = new()
            {
                Method = ExactMethod.Milp,
                Milp = new() { MaxCommunities = 1 },
            },
        };

        GapCell[] cells = [AsOwner(capped).Cells[0], AsOwner(capped).Cells[0], AsOwner().Cells[0]];

        Assert.Equal(
            [SolveStatus.BestWithinCap, SolveStatus.BestWithinCap, SolveStatus.Optimal],
            cells.Select(cell => cell.Status)
        );
        Assert.Equal(
            [OptimumSource.Solved, OptimumSource.Store, OptimumSource.Solved],
            cells.Select(cell => cell.Source)
        );
        Assert.InRange(cells[1].UpperBound, Study.BarbellOptimum, double.MaxValue);
    }

    [Fact]
    public void The_format_1_store_still_opens_and_verifies()
    {
        string fixture = Repository.PathOf("tests", "ScaledNap.Validation.Tests", "Fixtures", "store-1");
        foreach (string path in Directory.GetFiles(fixture, "*", SearchOption.AllDirectories))
        {
            string copy = Path.Combine(Root, Path.GetRelativePath(fixture, path));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(path, copy);
        }

        GapStudyResult result = AsGuest(Options with { Alphas = [0, 0.5, 1] });

        Assert.All(result.Cells, cell => Assert.Equal((OptimumSource.Store, true), (cell.Source, cell.IsProved)));
        Assert.Equal(Study.BarbellOptimum, result.Cells[1].Score, 1e-11);
        Assert.Empty(result.Notes);
    }
}
