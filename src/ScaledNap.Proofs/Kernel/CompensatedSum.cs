namespace ScaledNap.Proofs.Kernel;

/// <summary>
/// A sum of positive numbers that keeps what each addition loses, and so errs by at most two roundings.
/// </summary>
internal struct CompensatedSum
{
    private double sum;
    private double lost;

    public readonly double Value => sum + lost;

    public bool IsRounded { get; private set; }

    public void Add(double term)
    {
        double rounded = sum + term;
        double error = Math.Min(sum, term) - (rounded - Math.Max(sum, term));
        sum = rounded;
        lost += error;
        IsRounded |= error != 0;
    }
}
