using ScaledNap.Exact.Pricing.Semidefinite;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.Pricing;

/// <summary>A case that waits to be searched, with the slope and the vectors that served the case above it.</summary>
internal readonly record struct OpenCase(Case Case, double Slope, Embedding? Embedding)
{
    /// <summary>The first half goes last, so a depth-first search takes it next.</summary>
    public void AddHalves((Case First, Case Second) halves, List<OpenCase> cases)
    {
        cases.Add(this with { Case = halves.Second });
        cases.Add(this with { Case = halves.First });
    }
}

internal static class CaseSplits
{
    /// <summary>Splits the volumes there, or between the two whole volumes around it.</summary>
    public static (Case Small, Case Large) SplitNear(this Case whole, double volume) =>
        whole.Claim.Network.Whole ? whole.SplitVolume(Math.Floor(volume), Math.Floor(volume) + 1) : whole.SplitVolume(volume, volume);
}
