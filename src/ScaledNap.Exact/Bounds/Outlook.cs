namespace ScaledNap.Exact.Bounds;

/// <summary>
/// What one search expects of itself. Beside its results, that is all that its share of work rests on.
/// </summary>
internal sealed class Outlook
{
    /// <summary>What a search is taken to aim at, unless it says.</summary>
    public const double UsualAim = 0.03;

    /// <summary>A pass of this much work halves the proof's aim, and so does ten times as much in all.</summary>
    private const double WorkOfDoubt = 4e9;
    private const double WorkOfDoubtInAll = 10 * WorkOfDoubt;

    /// <summary>Only the proof can end a run, so it is never given up.</summary>
    private const double LeastAimOfProof = 0.25;

    private bool aimsAtProof;

    /// <summary>The share of the gap that the search would close if its present attempt succeeded.</summary>
    public double Aim { get; set; } = UsualAim;

    /// <summary>The gap that it expects of its first result, as a share of the bound.</summary>
    public double Promise { get; set; } = double.PositiveInfinity;

    /// <summary>What its aim is worth, if a narrower gap is worth this share of a proof.</summary>
    public double AimAt(double urgency) => aimsAtProof ? Aim : urgency * Aim;

    /// <summary>The proof aims at the whole gap, but expects less the longer it and its pass have run.</summary>
    public void AimAtProof(long work, long passWork)
    {
        aimsAtProof = true;
        Aim = Math.Max(LeastAimOfProof, 1 / (1 + passWork / WorkOfDoubt + work / WorkOfDoubtInAll));
    }
}
