namespace ScaledNap.Solvers;

/// <summary>One column of a model.</summary>
/// <param name="Lower">The least value, or −∞.</param>
/// <param name="Upper">The greatest value, or +∞.</param>
/// <param name="Objective">The coefficient in the objective, which is maximised.</param>
/// <param name="IsInteger">Whether only whole values are allowed.</param>
/// <param name="Name">The name in LP and MPS files, if one was given.</param>
public readonly record struct Variable(double Lower, double Upper, double Objective, bool IsInteger, string? Name);
