using System.Globalization;
using System.Text.RegularExpressions;

namespace ScaledNap.Validation;

/// <summary>
/// The four Slurm programs that a study needs. sacct is not among them, since not every cluster keeps accounts.
/// </summary>
/// <param name="run">Runs a program; tests pass a stand-in.</param>
internal sealed partial class SlurmClient(Func<string[], ChildOutcome> run)
{
    public const string ClusterVariable = "SBATCH_CLUSTERS";

    // Slurm's own default, for a cluster that hides its configuration.
    private const int DefaultArraySize = 1001;

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    /// <exception cref="SlurmException">A program is not on the PATH.</exception>
    public static SlurmClient OfCluster() =>
        ((string[])["sbatch", "squeue", "scancel"]).FirstOrDefault(program => Executables.Find(program) is null)
            is string missing
            ? throw new SlurmException(
                $"--slurm needs Slurm's {missing}, which is not on the PATH; run this on the cluster's login node, "
                    + "or leave --slurm out"
            )
            : new SlurmClient(Run);

    /// <summary>The most tasks that one array may have.</summary>
    public int ArraySize()
    {
        int size = ArrayLimits()
            .Matches(run(["scontrol", "show", "config"]).Output)
            .Select(limit => int.Parse(limit.Groups[1].ValueSpan, CultureInfo.InvariantCulture))
            .DefaultIfEmpty(DefaultArraySize)
            .Min();
        return size > 0 ? size : throw new SlurmException("this cluster has job arrays turned off (MaxArraySize is 0)");
    }

    /// <summary>Returns the job's id.</summary>
    public string Submit(int tasks, IEnumerable<string> options, IEnumerable<string> scriptAndArguments)
    {
        ChildOutcome outcome = run([
            "sbatch",
            .. options,
            "--parsable",
            $"--array=0-{tasks - 1}",
            .. scriptAndArguments,
        ]);
        if (outcome.ExitCode != 0)
        {
            string cause = outcome.Error.Trim().ReplaceLineEndings("; ");
            throw new SlurmException($"sbatch did not accept the job: {cause}")
            {
                IsQueueLimit = QueueLimit().IsMatch(cause),
            };
        }

        if (JobId().Matches(outcome.Output) is not [.., Match id])
        {
            throw new SlurmException(
                "sbatch accepted the job but did not print its id, so it cannot be followed; its tasks will fill "
                    + "the store, and 'squeue --me' shows them. Run this command again once they are done"
            )
            {
                JobMayRun = true,
            };
        }

        return id.Groups[1].Value;
    }

    /// <summary>
    /// Those of the arrays that still have a task in the queue; null if the controller does not answer.
    /// </summary>
    public string[]? Unfinished(IReadOnlyCollection<string> arrays)
    {
        ChildOutcome outcome = run([
            "squeue",
            "--noheader",
            "--all",
            "--format=%F",
            $"--jobs={string.Join(',', arrays)}",
        ]);
        return outcome.ExitCode == 0 || outcome.Error.Contains("Invalid job id", StringComparison.Ordinal)
            ? [.. arrays.Intersect(outcome.Output.Split('\n', StringSplitOptions.TrimEntries))]
            : null;
    }

    public bool Cancel(IEnumerable<string> arrays) => run(["scancel", "--quiet", .. arrays]).ExitCode == 0;

    // Never cancelled: a job whose id we had not read could not be cancelled in turn.
    private static ChildOutcome Run(string[] command)
    {
        try
        {
            return ChildProcess.Run(command, Patience, CancellationToken.None, ChangesAnswers);
        }
        catch (Exception error) when (error is InputException or TimeoutException)
        {
            return new ChildOutcome(1, "", error.Message);
        }
    }

    /// <summary>
    /// Such defaults in a user's profile would hide jobs from us, make sbatch block, or send the job to a cluster where
    /// squeue and scancel do not look.
    /// </summary>
    public static bool ChangesAnswers(string variable) =>
        variable.StartsWith("SQUEUE_", StringComparison.Ordinal)
        || variable.StartsWith("SCANCEL_", StringComparison.Ordinal)
        || variable is "SBATCH_WAIT" or ClusterVariable;

    // QOSMaxSubmitJobPerUserLimit, AssocMaxSubmitJobLimit and their kin, and the controller's own MaxJobCount.
    [GeneratedRegex("SubmitJob|submit limit|MaxJobCount|temporarily", RegexOptions.IgnoreCase)]
    private static partial Regex QueueLimit();

    [GeneratedRegex(@"\b(?:MaxArraySize|max_array_tasks)\s*=\s*([0-9]{1,9})")]
    private static partial Regex ArrayLimits();

    [GeneratedRegex(@"^(?:Submitted batch job )?([0-9]+)(?:;.*)?$", RegexOptions.Multiline)]
    private static partial Regex JobId();
}
