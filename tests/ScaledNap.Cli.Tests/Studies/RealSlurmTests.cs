using System.Text.RegularExpressions;

namespace ScaledNap.Cli.Tests.Studies;

/// <summary>.ci/slurm-test runs these against a one-node cluster whose arrays hold three tasks.</summary>
public sealed partial class RealSlurmTests : IDisposable
{
    private readonly ScratchFolder scratch = new();
    private readonly string[] local;
    private readonly string[] onCluster;

    public RealSlurmTests()
    {
        Assert.SkipUnless(
            Environment.GetEnvironmentVariable("SCALEDNAP_TEST_SLURM") == "1",
            "This needs the Slurm cluster that .ci/slurm-test starts."
        );
        local =
        [
            "gap",
            scratch.WriteLines("it's $(a) `graph`.txt", "$(p) q;q r';$(p) r';r' s;s t;t u 0.1;s u;lone"),
            "--alpha",
            "0:1:0.25",
            "--json",
        ];
        onCluster = [.. local, "--slurm", "--store", scratch.PathOf("the $store; 100%a \"q\"")];
    }

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(false, "branch-and-price")]
    [InlineData(true, "exhaustive")]
    public void A_study_on_the_cluster_equals_the_local_one(bool asExecutable, string method)
    {
        string[] tool = asExecutable
            ? [Path.ChangeExtension(ToolProcess.ThroughDotnet[1], null)]
            : ToolProcess.ThroughDotnet;

        ToolRun run = ToolProcess.Run([
            .. tool,
            .. onCluster,
            "--method",
            method,
            "--sbatch",
            "--partition=debug --time=5",
        ]);

        Assert.True(run.Exit == 0, run.Error);
        Assert.Equal(Tool.Run([.. local, "--method", method]).Table(), run.Table());
        Assert.Equal(Enumerable.Repeat("solved", 5), run.Column("source"));
        Assert.Equal(2, Arrays(run.Error).Length);
    }

    [Fact]
    public void A_cancelled_task_is_named_and_alone_is_submitted_again()
    {
        using ToolProcess study = StartHeld(out string[] arrays);
        Slurm("scancel", $"{arrays[0]}_1");
        Slurm("scontrol", "release", $"{arrays[0]}_0,{arrays[0]}_2,{arrays[1]}");
        ToolRun first = study.Finish();
        ToolRun second = ToolProcess.Run([.. ToolProcess.ThroughDotnet, .. onCluster]);

        Assert.Equal((4, 0), (first.Exit, second.Exit));
        Assert.Matches($@"Slurm task {arrays[0]}_1 \(.* at alpha 0\.25\) did not finish", first.Error);
        Assert.Equal(["store", "solved", "store", "store", "store"], second.Column("source"));
        Assert.Contains("with 1 task", second.Error);
        Assert.Equal(Tool.Run(local).Table(), second.Table());
    }

    [Fact]
    public void Ctrl_C_cancels_our_jobs_and_no_others()
    {
        string other = Slurm(
            "sbatch",
            "--parsable",
            "--hold",
            "--job-name=scalednap",
            "--output=/dev/null",
            "--wrap=true"
        );
        using ToolProcess study = StartHeld(out _);

        ToolProcess.Run(["sh", "-c", $"kill -INT {study.Id}"]);

        Assert.Equal(130, study.Finish().Exit);
        Assert.Equal(other, Slurm("squeue", "--noheader", "--format=%F"));
        Slurm("scancel", other);
    }

    [Fact]
    public void A_refused_option_exits_4_with_the_reason()
    {
        ToolRun run = ToolProcess.Run([.. ToolProcess.ThroughDotnet, .. onCluster, "--sbatch", "--partition=absent"]);

        Assert.Equal(4, run.Exit);
        Assert.Contains("invalid partition", run.Error);
    }

    private static string Slurm(params string[] command)
    {
        ToolRun run = ToolProcess.Run(command);
        Assert.True(run.Exit == 0, run.Error);
        return run.Output.Trim();
    }

    private static string[] Arrays(string notes) =>
        [.. Submitted().Matches(notes).Select(match => match.Groups[1].Value)];

    [GeneratedRegex(@"submitted Slurm job (\d+)")]
    private static partial Regex Submitted();

    private ToolProcess StartHeld(out string[] arrays)
    {
        // A shell starts background jobs with SIGINT ignored, and their children inherit that.
        var study = new ToolProcess([
            "env",
            "--default-signal=INT",
            .. ToolProcess.ThroughDotnet,
            .. onCluster,
            "--sbatch",
            "--hold",
        ]);
        study.WaitUntil(() => Arrays(study.ErrorSoFar).Length == 2);
        arrays = Arrays(study.ErrorSoFar);
        return study;
    }
}
