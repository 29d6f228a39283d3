namespace ScaledNap.Exact.Bounds.Dense;

/// <summary>The duals that all bands share, each over its node's strength.</summary>
internal sealed class Rates(double[] strengths, Band[] bands, double[] rates, double[] floors)
{
    private const int Passes = 8;

    private readonly double sharedStiffness = bands.Sum(band => band.Penalty * band.Rise * band.Rise / 2);
    private readonly double[] stiffness = Stiffness(strengths, bands, strengths.Sum());

    public IEnumerable<double> Duals => rates.Zip(strengths, (rate, strength) => rate * strength);

    /// <summary>What the latest move added.</summary>
    public double[] Change { get; } = new double[rates.Length];

    /// <summary>
    /// Newton's step on rates ≥ 0. The Hessian is diagonal plus a multiple of ssᵀ, so only the step's total s·change is
    /// unknown.
    /// </summary>
    public void Move()
    {
        double[] excess = Array.ConvertAll(strengths, strength => -strength);
        foreach (Band band in bands)
        {
            for (int node = 0; node < rates.Length; node++)
            {
                excess[node] += band.Coverage[node];
            }
        }

        double total = 0;
        for (int pass = 0; pass < Passes; pass++)
        {
            double sum = 0;
            double give = 0;
            for (int node = 0; node < rates.Length; node++)
            {
                double wanted = (excess[node] - sharedStiffness * strengths[node] * total) / stiffness[node];
                Change[node] = Math.Max(floors[node] - rates[node], wanted);
                sum += strengths[node] * Change[node];
                if (Change[node] > floors[node] - rates[node])
                {
                    give += sharedStiffness * strengths[node] * strengths[node] / stiffness[node];
                }
            }

            total += (sum - total) / (1 + give);
        }

        for (int node = 0; node < rates.Length; node++)
        {
            rates[node] += Change[node];
        }
    }

    private static double[] Stiffness(double[] strengths, Band[] bands, double volume) =>
        Array.ConvertAll(strengths, strength => bands.Sum(band => Stiffness(strength, band, volume)));

    /// <summary>What one band adds to a node's entry in the diagonal part of the Hessian.</summary>
    private static double Stiffness(double strength, Band band, double volume)
    {
        double ofRise = band.Rise * strength * (2 * band.Intercept + band.Rise * volume / 2);
        return band.Penalty * (band.Intercept * band.Intercept + ofRise);
    }
}
