namespace ScaledNap.Proofs.Kernel;

/// <summary>One claim of a certificate, tied to its place there.</summary>
internal sealed class ClaimDuty(int number, Func<Claim> make, bool[] isProved)
{
    public int Number { get; } = number;

    public Claim Claim => field ??= make();

    public bool IsMet => isProved[Number];

    /// <summary>A search that had to raise a dual has proved another claim than the certificate's.</summary>
    /// <exception cref="RejectedException">The claim is not proved.</exception>
    public void Meet()
    {
        RejectedException.Unless(Claim.IsProved && Claim.Rises == 0, Duties.Unproved);
        isProved[Number] = true;
    }
}
