using System.Runtime.CompilerServices;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.Pricing.Walks;

/// <summary>
/// g(v) to about nine digits without a call to Math.Pow, as g(2ᵉ)·m^(α−1) with a parabola for m in [1, 2). For
/// heuristics only.
/// </summary>
internal sealed class CutCostTable
{
    private const int StepBits = 8;
    private const int FractionBits = 52 - StepBits;
    private const int Bias = 1023;

    private readonly double[] byExponent;
    private readonly Parabola[] byMantissa = new Parabola[1 << StepBits];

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
            double start = Power(step);
            double end = Power(step + 1);
            double bend = 2 * (start + end - 2 * Power(step + 0.5));
            byMantissa[step] = new Parabola(start, end - start - bend, bend);
        }
    }

    /// <summary>For volumes from 1/2 to twice the total.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(double volume)
    {
        long bits = BitConverter.DoubleToInt64Bits(volume);
        int exponent = (int)(bits >> 52) - Bias;
        int step = (int)(bits >> FractionBits) & ((1 << StepBits) - 1);
        double fraction = (bits & ((1L << FractionBits) - 1)) * (1.0 / (1L << FractionBits));
        Parabola piece = byMantissa[step];
        return byExponent[exponent + 1] * (piece.Value + fraction * (piece.Slope + fraction * piece.Bend));
    }

    private readonly record struct Parabola(double Value, double Slope, double Bend);
}
