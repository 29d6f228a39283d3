namespace ScaledNap.Heuristics;

/// <summary>
/// Draws one of a stream of choices, each in proportion to exp(gain/temperature). The first has the gain 0.
/// </summary>
internal struct Lottery(int first, double temperature, SeededRandom random)
{
    /// <summary>A choice that trails the best by this many times the temperature is left out.</summary>
    private const double Hopeless = 7;

    private double bestGain;

    /// <summary>The sum of the weights so far, with the best choice's as 1.</summary>
    private double total = 1;

    public int Winner { get; private set; } = first;

    public readonly bool CouldWin(double gain) => gain > bestGain - Hopeless * temperature;

    public void Enter(int choice, double gain)
    {
        double weight = 1;
        if (gain > bestGain)
        {
            total *= Math.Exp((bestGain - gain) / temperature);
            bestGain = gain;
        }
        else
        {
            weight = Math.Exp((gain - bestGain) / temperature);
        }

        total += weight;
        if (random.NextDouble() * total < weight)
        {
            Winner = choice;
        }
    }
}
