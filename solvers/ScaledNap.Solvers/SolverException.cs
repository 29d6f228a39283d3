namespace ScaledNap.Solvers;

/// <summary>A solver is missing, or failed. The message says which, and what to do.</summary>
public sealed class SolverException(string message, Exception? innerException = null)
    : Exception(message, innerException);
