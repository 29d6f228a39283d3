using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.Pricing;

internal static class CaseSplits
{
    /// <summary>Splits the volumes there, or between the two whole volumes around it.</summary>
    public static (Case Small, Case Large) SplitNear(this Case whole, double volume) =>
        whole.Claim.Network.Whole
            ? whole.SplitVolume(Math.Floor(volume), Math.Floor(volume) + 1)
            : whole.SplitVolume(volume, volume);
}
