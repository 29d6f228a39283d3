namespace ScaledNap.Generators;

/// <summary>A density proportional to x^−exponent between two positive limits.</summary>
internal sealed record PowerLaw(double Least, double Most, double Exponent)
{
    /// <summary>Nearer to 0 than this, x^p / p loses more digits than its limit ln x is off.</summary>
    private const double NearZero = 1e-7;

    public double Mean => Most - Least < NearZero ? Most : Integral(2 - Exponent) / Integral(1 - Exponent);

    /// <summary>Raises the lower limit, by bisection, until the mean is reached.</summary>
    public PowerLaw WithMean(double mean)
    {
        (double low, double high) = (Least, Most);
        for (int step = 0; step < 100; step++)
        {
            double middle = (low + high) / 2;
            (low, high) = (this with { Least = middle }).Mean < mean ? (middle, high) : (low, middle);
        }

        return this with
        {
            Least = high,
        };
    }

    /// <summary>Rounds up with a probability equal to the fraction, which keeps the mean.</summary>
    public static int RoundFairly(double value, SeededRandom random) => (int)(value + random.NextDouble());

    /// <summary>A whole number next to this quantile of the law.</summary>
    public int At(double quantile, SeededRandom random)
    {
        double power = 1 - Exponent;
        double value =
            Math.Abs(power) < NearZero
                ? Least * Math.Pow(Most / Least, quantile)
                : Math.Pow((1 - quantile) * Math.Pow(Least, power) + quantile * Math.Pow(Most, power), 1 / power);
        return Math.Clamp(RoundFairly(value, random), (int)Least, (int)Most);
    }

    /// <summary>∫ x^(power − 1) dx between the limits.</summary>
    private double Integral(double power) =>
        Math.Abs(power) < NearZero ? Math.Log(Most / Least) : (Math.Pow(Most, power) - Math.Pow(Least, power)) / power;
}
