namespace ScaledNap;

/// <summary>
/// A file, graph or option cannot be used. The message names the cause, and the file and line where there is one.
/// </summary>
public sealed class InputException(string message, Exception? innerException = null)
    : Exception(message, innerException);
