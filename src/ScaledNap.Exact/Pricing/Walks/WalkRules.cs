namespace ScaledNap.Exact.Pricing.Walks;

/// <summary>How far a walk goes, and what it keeps.</summary>
/// <param name="Patience">It ends after so many steps that bring no better set.</param>
/// <param name="Floor">It keeps the sets that gain more than this.</param>
/// <param name="GreatestVolume">No node joins a set that would then be larger.</param>
internal readonly record struct WalkRules(int Patience, double Floor, double GreatestVolume = double.PositiveInfinity);
