namespace ScaledNap.Validation;

/// <summary>Something that a study could not do. The failures of heuristics are in their runs instead.</summary>
/// <param name="Message">What failed, and why.</param>
/// <param name="IsBadInput">
/// True if a graph, an option or the store is the cause; false if a solver or another program is.
/// </param>
public sealed record StudyFailure(string Message, bool IsBadInput);
