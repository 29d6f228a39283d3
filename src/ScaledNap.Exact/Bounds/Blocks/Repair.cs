namespace ScaledNap.Exact.Bounds.Blocks;

/// <summary>
/// Chooses margins that make a band's matrix semidefinite. An even rise pays the worst spot's lack at every node, so
/// the spots are raised first, and only the rest is spread over all.
/// </summary>
/// <param name="context">Takes the work.</param>
/// <param name="affordableSteps">A repair should not take more steps than the relaxation before it.</param>
internal sealed class Repair(SearchContext context, int affordableSteps = int.MaxValue)
{
    private const int MaxSteps = 600;

    // Lanczos's estimate of the least eigenvalue is a little high: by these shares of it and of the greatest.
    private const double Safety = 0.03;
    private const double SafetyOfGreatest = 5e-5;

    /// <summary>An even rise that costs less than this share of the gap is not worth a search for the spots.</summary>
    private const double NegligibleShare = 0.005;

    public double[] MarginsFor(BandMatrix matrix)
    {
        double shift = EvenShift(matrix);
        double[] even = Margins(matrix, _ => shift);
        if (IsNegligible(even) || affordableSteps == 0 || !context.Settings.Uses(Mechanism.SpotRepair))
        {
            return even;
        }

        using CountedCall call = context.Call(Mechanism.SpotRepair);
        var search = new DiagonalSearch(matrix, context.Meter.Stop);
        int steps = (int)double.MinNumber(Math.Min(MaxSteps, affordableSteps), search.StepsFor(shift));
        float[] lacks = search.Run(steps, context.Meter);
        double LocalShift(int at) => lacks[at] / matrix.Graph.Strengths[at];
        matrix.AddMargins(Margins(matrix, LocalShift));
        double rest = EvenShift(matrix);
        double[] local = Margins(matrix, at => LocalShift(at) + rest);
        bool isCheaper = local.Sum() < even.Sum();
        call.Found = isCheaper ? 1 : 0;
        return isCheaper ? local : even;
    }

    private static double[] Margins(BandMatrix matrix, Func<int, double> shiftAt) =>
        [.. Enumerable.Range(0, matrix.Graph.Size).Select(at => shiftAt(at) * matrix.MarginPerShift(at))];

    private bool IsNegligible(double[] margins)
    {
        Findings findings = context.Findings;
        double value = findings.Incumbent.Value;

        // A gap beyond the score is that of the closed form, and says nothing of this draft.
        double gap = Math.Clamp(findings.Proof.Bound - value, 0, Math.Abs(value));
        return !(margins.Average() > NegligibleShare * gap / findings.Network.NodeCount);
    }

    private double EvenShift(BandMatrix matrix)
    {
        (double least, double greatest) = matrix.Ends(context.Meter.Stop);
        context.Meter.Spend(matrix.WorkOfEnds);
        return Math.Max(0, SafetyOfGreatest * greatest - (1 + Safety) * least);
    }
}
