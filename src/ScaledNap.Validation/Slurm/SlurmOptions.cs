namespace ScaledNap.Validation;

/// <summary>How a study's tasks are submitted.</summary>
internal sealed class SlurmOptions
{
    // These would replace our array or script, block, submit nothing, or send the job where squeue does not look.
    private static readonly string[] Reserved =
    [
        "--array",
        "--wrap",
        "--wait",
        "--test-only",
        "--clusters",
        "--cluster",
        "-a",
        "-W",
        "-M",
    ];

    /// <param name="worker">
    /// The command that runs a task, to which the job's folder and the task's number are added.
    /// </param>
    /// <param name="sbatch">The user's own options, each string split like a command.</param>
    public SlurmOptions(IEnumerable<string> worker, IEnumerable<string> sbatch)
    {
        (Worker, Sbatch) = ([.. worker], [.. sbatch.SelectMany(CommandWords.Split)]);
        foreach (string option in Reserved.Where(option => Sbatch.Any(word => Names(word, option))))
        {
            throw new InputException($"--sbatch cannot take {option}: the study submits and follows its own arrays");
        }
    }

    public string[] Worker { get; }

    public string[] Sbatch { get; }

    private static bool Names(string word, string option) =>
        word == option || word.StartsWith(option.Length == 2 ? option : $"{option}=", StringComparison.Ordinal);
}
