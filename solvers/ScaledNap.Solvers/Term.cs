namespace ScaledNap.Solvers;

/// <summary>One product in a row.</summary>
/// <param name="Variable">The index that <see cref="LinearModel.AddVariable"/> returned.</param>
/// <param name="Coefficient">A finite factor.</param>
public readonly record struct Term(int Variable, double Coefficient);
