namespace ScaledNap.Heuristics;

/// <summary>
/// A node's move, with the weights of its edges into the community that it leaves and the one that it joins.
/// </summary>
internal readonly record struct Move(int Node, int Target, double SourceLink, double TargetLink);
