using System.Globalization;

namespace ScaledNap.Validation.Tests.Studies;

/// <summary>
/// The logic of submitting, against a stand-in that runs tasks in this process. The CLI's tests use a real cluster.
/// </summary>
public sealed class SlurmStudyTests : StoreTestBase
{
    private readonly List<string[]> submissions = [];
    private readonly HashSet<int> lostTasks = [];
    private bool queueIsFull;

    [Fact]
    public void Arrays_respect_the_size_limit_and_wait_for_room_in_the_queue()
    {
        GapStudyResult result = Submit();

        Assert.Equal(
            ["--array=0-1", "--array=0-1", "--array=0-0"],
            submissions.Select(words => words.Single(word => word.StartsWith("--array", StringComparison.Ordinal)))
        );
        Assert.All(submissions, words => Assert.Contains("--comment=a b", words));
        Assert.Equal(
            Enumerable.Repeat((OptimumSource.Solved, true), 5),
            result.Cells.Select(cell => (cell.Source, cell.IsProved))
        );
        Assert.Empty(Directory.GetFileSystemEntries(Path.Combine(Root, "jobs")));
    }

    [Fact]
    public void The_tasks_solve_at_the_resolution_of_the_study()
    {
        GapStudyResult result = Submit(resolution: 2);

        Assert.Empty(result.Failures);
        Assert.Equal(6.0 / 7 - 1, result.Cells[^1].Score, 1e-12);
    }

    [Fact]
    public void A_lost_task_is_named_and_alone_is_submitted_again()
    {
        lostTasks.Add(3);
        GapStudyResult first = Submit();
        GapStudyResult second = Submit();
        GapStudyResult third = Submit();

        Assert.Equal(4, first.Cells.Count);
        Assert.StartsWith("Slurm task 2_1 (g at alpha 0.75) did not finish", first.Failures.Single().Message);
        Assert.Equal(
            [0.75],
            second.Cells.Where(cell => cell.Source == OptimumSource.Solved).Select(cell => cell.Alpha.Value)
        );
        Assert.Equal((4, 5, 0), (submissions.Count, third.Cells.Count, third.Failures.Count));
    }

    [Fact]
    public void A_refusal_by_sbatch_is_passed_on()
    {
        var refusing = new SlurmClient(_ => new ChildOutcome(
            1,
            "",
            "sbatch: error: invalid partition specified: nope\n"
        ));

        Assert.Contains("invalid partition", Assert.Throws<SlurmException>(() => Submit(refusing)).Message);
    }

    [Theory]
    [InlineData("--array=0-9")]
    [InlineData("-p short -Mother")]
    [InlineData("--wrap true")]
    [InlineData("--clust=other")]
    [InlineData("-vW")]
    public void Options_that_would_lose_track_of_the_tasks_are_refused(string options) =>
        Assert.Throws<InputException>(() => new SlurmOptions([], [options]));

    [Theory]
    [InlineData("--quiet -p Q", "-p Q")]
    [InlineData("-Q --qui --qos=high", "--qos=high")]
    [InlineData("-HQpshort -JQuick", "-Hpshort -JQuick")]
    public void Quiet_is_not_passed_on_since_it_hides_the_id(string options, string passed) =>
        Assert.Equal(passed.Split(' '), new SlurmOptions([], [options]).Sbatch);

    [Fact]
    public void The_default_cluster_of_sbatch_alone_is_hidden_but_that_of_all_commands_is_not()
    {
        Assert.True(SlurmClient.ChangesAnswers("SBATCH_CLUSTERS"));
        Assert.False(SlurmClient.ChangesAnswers("SLURM_CLUSTERS"));
    }

    [Fact]
    public void A_job_that_was_accepted_without_an_id_keeps_its_folder()
    {
        var silent = new SlurmClient(_ => new ChildOutcome(0, "", ""));

        Assert.Contains("did not print its id", Assert.Throws<SlurmException>(() => Submit(silent)).Message);
        Assert.Single(Directory.GetDirectories(Path.Combine(Root, "jobs")));
    }

    [Theory]
    [InlineData(1, 5)]
    [InlineData(2, 3)]
    public void An_array_shrinks_to_the_limit_on_queued_jobs(int limit, int arrays)
    {
        GapStudyResult result = Submit(WithSubmitLimit(limit));

        Assert.Equal((5, arrays), (result.Cells.Count(cell => cell.IsProved), submissions.Count));
    }

    [Fact]
    public void A_limit_that_leaves_no_room_at_all_is_passed_on() =>
        Assert.Contains("SubmitJobLimit", Assert.Throws<SlurmException>(() => Submit(WithSubmitLimit(0))).Message);

    private SlurmClient WithSubmitLimit(int limit) =>
        new(command =>
            command[0] switch
            {
                "scontrol" => new(0, "MaxArraySize = 1001\n", ""),
                "sbatch" when command[^5][^1] - '0' >= limit => new(1, "", "sbatch: error: AssocMaxSubmitJobLimit"),
                _ => Answer(command),
            }
        );

    private GapStudyResult Submit(SlurmClient? client = null, double resolution = 1) =>
        SlurmStudy.Run(
            new StudyPlan(
                [new("g", Study.Barbell)],
                Options with
                {
                    Alphas = AlphaList.Parse("0:1:0.25"),
                    Exact = Study.Exhaustive with { Resolution = resolution },
                },
                null
            ),
            client ?? new SlurmClient(Answer),
            new SlurmOptions(["worker"], ["--comment='a b' --wait-all-nodes=1"]),
            default
        );

    private ChildOutcome Answer(string[] command)
    {
        if (command[0] != "sbatch")
        {
            queueIsFull = false;
            return command[0] == "scontrol"
                ? new(0, "MaxArraySize = 1001\nSchedulerParameters = max_array_tasks=2\n", "")
                : new(1, "", "Invalid job id specified");
        }

        if (queueIsFull)
        {
            return new(1, "", "sbatch: error: QOSMaxSubmitJobPerUserLimit");
        }

        queueIsFull = true;
        submissions.Add(command);
        int first = int.Parse(command[^3], CultureInfo.InvariantCulture);
        foreach (int task in Enumerable.Range(first, command[^5][^1] - '0' + 1).Except(lostTasks))
        {
            SlurmStudy.RunTask(command[^1], task, Study.Solver, Study.Exhaustive, null, default);
        }

        return new(0, $"{submissions.Count};cluster\n", "");
    }
}
