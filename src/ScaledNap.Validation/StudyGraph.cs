namespace ScaledNap.Validation;

/// <summary>A graph in a study.</summary>
/// <param name="Name">What tables call it. Stores and baselines go by the graph's content instead.</param>
/// <param name="Graph">The graph.</param>
public sealed record StudyGraph(string Name, Graph Graph);
