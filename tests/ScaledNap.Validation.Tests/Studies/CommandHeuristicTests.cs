using System.Diagnostics;
using System.Globalization;

namespace ScaledNap.Validation.Tests.Studies;

public sealed class CommandHeuristicTests : IDisposable
{
    private const string WriteSingletons =
        """awk '{ print $1; print $2 }' "$1" | sort -u | awk '{ print $1 "\t" $1 }' > "$2" """;

    private readonly ScratchFolder scratch = new();

    public CommandHeuristicTests() =>
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The heuristics here are POSIX shell scripts.");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_program_gets_a_clean_edge_list_and_its_arguments_as_text()
    {
        string seen = scratch.PathOf("seen");
        CommandHeuristic heuristic = Script(
            $"""cat "$1" > '{seen}'; shift 2; printf '%s\n' "$@" >> '{seen}'; printf '0\t5\n1\t5\n2\t7\n' > "$4" """,
            "--alpha={alpha} {seed} '$(x); * {y}' {output}"
        );

        Partition partition = heuristic.Run(TestGraphs.Parse("lone;=a #b 0.25;#b c;c c 2"), 0.3, 42, default);

        Assert.Equal(["0 1 0.25", "1 2 1", "2 2 2", "--alpha=0.3", "42", "$(x); * {y}"], File.ReadLines(seen).Take(6));
        Assert.Equal([0, 1, 1, 2], partition.Membership.ToArray());
        Assert.False(File.Exists(File.ReadLines(seen).Last()));
    }

    [Theory]
    [InlineData("{resolution}", "0.25", 0)]
    [InlineData("unaware", "unaware", 1)]
    public void The_program_is_told_the_resolution_or_the_study_says_that_it_is_not(string word, string told, int notes)
    {
        string seen = scratch.PathOf("seen");
        CommandHeuristic heuristic = Script($"""{WriteSingletons}; echo "$3" > '{seen}'""", word);

        GapStudyResult result = Study.Run(
            Study.AtHalf with
            {
                Heuristics = [heuristic],
                Exact = Study.Exhaustive with { Resolution = 0.25 },
            }
        );

        Assert.Equal((told, notes), (File.ReadLines(seen).Single(), result.Notes.Count));
    }

    [Theory]
    [InlineData("echo first >&2; echo 'KeyError: 3' >&2; exit 7", "exit code 7: KeyError: 3")]
    [InlineData("kill -SEGV $$", "exit code 139")]
    [InlineData("echo 'score 99'", "wrote no partition")]
    [InlineData("printf '0\\t0\\n1\\t0\\n' > \"$2\"", "invalid partition: {output}")]
    [InlineData(WriteSingletons + "; printf '77\\t0\\n' >> \"$2\"", "77")]
    public void A_failed_run_names_its_cause(string script, string cause) =>
        Assert.Contains(
            cause,
            Study.Run(Study.AtHalf with { Heuristics = [Script(script)] }).Cells[0].Heuristics[0].Failure
        );

    [Fact]
    public void A_missing_program_is_named() =>
        Assert.Contains(
            "'no-such-program'",
            Assert
                .Throws<InputException>(() =>
                    new CommandHeuristic("h", "no-such-program {graph}").Run(Study.Barbell, 1, 0, default)
                )
                .Message
        );

    [Fact]
    public void A_program_may_print_a_lot_and_read_its_input() =>
        Assert.Equal(
            6,
            Script($"cat; head -c 3000000 /dev/zero; head -c 3000000 /dev/zero >&2; {WriteSingletons}")
                .Run(Study.Barbell, 1, 0, default)
                .Count
        );

    [Fact]
    public void A_time_out_ends_the_runs_of_that_cell()
    {
        var sleeper = new CommandHeuristic("h", "sleep 600", TimeSpan.FromSeconds(0.1));

        HeuristicSummary summary = Study
            .Run(Study.AtHalf with { Heuristics = [sleeper], Runs = 5 })
            .Cells[0]
            .Heuristics[0];

        Assert.Equal("timed out after 0.1 s", summary.Runs.Single().Failure);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task No_descendant_outlives_a_run(bool cancel)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Orphans are found through process groups, on Linux.");
        string pidFile = scratch.PathOf("pid");
        CommandHeuristic heuristic = Script(
            $"(sleep 600 & echo $! > '{pidFile}.new'); mv '{pidFile}.new' '{pidFile}'; "
                + $"{(cancel ? "sleep 600" : WriteSingletons)}"
        );
        using var cancellation = new CancellationTokenSource();

        Task run = Task.Run(() => heuristic.Run(Study.Barbell, 1, 0, cancellation.Token));
        Assert.True(SpinWait.SpinUntil(() => File.Exists(pidFile), TimeSpan.FromMinutes(1)));
        await (cancel ? cancellation.CancelAsync() : run);

        Assert.Equal(cancel, await Record.ExceptionAsync(() => run) is OperationCanceledException);
        int orphan = int.Parse(File.ReadAllText(pidFile), CultureInfo.InvariantCulture);
        Assert.True(
            SpinWait.SpinUntil(
                () =>
                    !Process
                        .GetProcessesByName("sleep")
                        .Any(process => process.Id == orphan && process.WorkingSet64 > 0),
                TimeSpan.FromMinutes(1)
            )
        );
    }

    [Theory]
    [InlineData("""a  "b c"d 'e "f' "" """, "a|b cd|e \"f|")]
    [InlineData("""a\ b "c\"d\n" 'e\' $x;y""", "a b|c\"d\\n|e\\|$x;y")]
    public void Commands_are_split_at_spaces_outside_quotes(string command, string words) =>
        Assert.Equal(words.Split('|'), CommandWords.Split(command));

    [Theory]
    [InlineData("louvain")]
    [InlineData("=run")]
    [InlineData("mine=")]
    [InlineData("mine=run 'it")]
    [InlineData("python3 mine.py --out={output}")]
    public void Bad_specs_are_refused(string spec) =>
        Assert.Throws<InputException>(() => HeuristicSpec.Parse(spec, new(), TimeSpan.MaxValue));

    private CommandHeuristic Script(string text, string more = "") =>
        new("h", $"sh '{scratch.Write("my heuristic.sh", text)}' {{graph}} {{output}} {more}");
}
