using System.Runtime.CompilerServices;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.Pricing.Walks;

/// <summary>
/// g(v) to about nine digits without a call to Math.Pow, as g(2ᵉ)·m^(α−1) with a parabola for m in [1, 2). For
/// heuristics only.
/// </summary>
internal sealed class CutCostTable
{
    private const int StepBits = 8,
        FractionBits = 52 - StepBits,
        Bias = 1023;

    private readonly double[] byExponent;
    private readonly (double Value, double Slope, double Bend)[] byMantissa = new (double, double, double)[
        1 << StepBits
    ];

    public CutCostTable(Network network)
    {
        byExponent = new double[Math.ILogB(network.Total) + 3];
        for (int exponent = 0; exponent < byExponent.Length; exponent++)
        {
            byExponent[exponent] = network.CutCost(Math.ScaleB(1, exponent - 1));
        }

        double Power(double step) => Math.Pow(1 + step / byMantissa.Length, network.Alpha - 1);
        for (int step = 0; step < byMantissa.Length; step++)
        {
            double start = Power(step),
                end = Power(step + 1),
                bend = 2 * (start + end - 2 * Power(step + 0.5));
            byMantissa[step] = (start, end - start - bend, bend);
        }
    }

    /// <summary>For volumes from 1/2 to twice the total.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(double volume)
    {
        long bits = BitConverter.DoubleToInt64Bits(volume);
        (double value, double slope, double bend) = byMantissa[(int)(bits >> FractionBits) & ((1 << StepBits) - 1)];
        double fraction = (bits & ((1L << FractionBits) - 1)) * (1.0 / (1L << FractionBits));
        return byExponent[(int)(bits >> 52) - Bias + 1] * (value + fraction * (slope + fraction * bend));
    }
}
