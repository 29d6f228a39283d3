namespace ScaledNap.Proofs.Kernel;

/// <summary>
/// Three signs add up to an odd number, so Multiplier·((z_First ± z_Second ± z_Third)² − 1)/2 is never negative.
/// </summary>
internal record struct Triangle(int First, int Second, int Third, float SecondSign, float ThirdSign, float Multiplier);
