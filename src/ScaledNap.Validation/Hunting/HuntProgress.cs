namespace ScaledNap.Validation;

/// <summary>The state of a hunt in progress.</summary>
/// <param name="Graphs">The graphs tried so far.</param>
/// <param name="Activity">What is being tried, for people to read.</param>
public sealed record HuntProgress(int Graphs, string Activity);
