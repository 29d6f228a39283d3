namespace ScaledNap.Solvers;

/// <summary>The limits on one sum of terms; <see cref="LinearModel.TermsOf"/> gives the terms.</summary>
/// <param name="Lower">The least value of the sum, or −∞.</param>
/// <param name="Upper">The greatest value of the sum, or +∞.</param>
/// <param name="Name">The name in LP and MPS files, if one was given.</param>
public readonly record struct Row(double Lower, double Upper, string? Name);
