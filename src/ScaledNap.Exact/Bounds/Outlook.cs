namespace ScaledNap.Exact.Bounds;

/// <summary>
/// What one search expects of itself. Beside its results, that is all that its share of work rests on.
/// </summary>
internal sealed class Outlook
{
    /// <summary>What a search is taken to aim at, unless it says.</summary>
    public const double UsualAim = 0.03;

    // Either halves the proof's aim: this much work in one pass, or in all.
    private const double WorkOfDoubtInPass = 3e9;
    private const double WorkOfDoubtInAll = 40e9;

    /// <summary>Only the proof can end a run, so it is never given up.</summary>
    private const double LeastAimOfProof = 0.05;

    private bool aimsAtProof;

    /// <summary>The share of the gap that the search would close if its present attempt succeeded.</summary>
    public double Aim { get; set; } = UsualAim;

    /// <summary>The gap that it expects of its first result, as a share of the bound.</summary>
    public double Promise { get; set; } = double.PositiveInfinity;

    /// <summary>
    /// What its aim is worth, if a narrower gap is worth this share of a proof. What the bounds lose goes to the proof.
    /// </summary>
    public double AimAt(double urgency) => aimsAtProof ? Math.Max(Aim, 1 - urgency) : urgency * Aim;

    /// <summary>
    /// The proof aims at the whole gap, but expects less the longer it has run. A long pass gives way soon, since the
    /// same search with some slack would end sooner.
    /// </summary>
    public void AimAtProof(long work, long passWork)
    {
        aimsAtProof = true;
        double doubt = Math.Pow(passWork / WorkOfDoubtInPass, 3) + work / WorkOfDoubtInAll;
        Aim = Math.Max(LeastAimOfProof, 1 / (1 + doubt));
    }
}
