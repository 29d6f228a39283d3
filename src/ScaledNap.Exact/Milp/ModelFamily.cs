namespace ScaledNap.Exact.Milp;

/// <summary>The variables, or the rows, that one line of the model stands for.</summary>
/// <param name="Name">What their names in LP and MPS files begin with.</param>
/// <param name="Formula">The line, in plain ASCII.</param>
/// <param name="Count">How many there are.</param>
public sealed record ModelFamily(string Name, string Formula, int Count);
