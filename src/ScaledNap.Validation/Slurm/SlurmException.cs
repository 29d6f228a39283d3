namespace ScaledNap.Validation;

/// <summary>Slurm is missing, or refused a request.</summary>
internal sealed class SlurmException(string message, Exception? innerException = null)
    : Exception(message, innerException);
