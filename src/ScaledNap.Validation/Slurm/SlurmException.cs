namespace ScaledNap.Validation;

/// <summary>Slurm is missing, or refused a request.</summary>
internal sealed class SlurmException(string message, Exception? innerException = null)
    : Exception(message, innerException)
{
    /// <summary>Whether the refusal may come from a limit on queued jobs, against which each task counts.</summary>
    public bool IsQueueLimit { get; init; }

    /// <summary>Whether sbatch took the job without giving its id, so that its tasks still need their folder.</summary>
    public bool JobMayRun { get; init; }
}
