using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ScaledNap.Proofs.Kernel;

/// <summary>
/// Lemma 9: with any triangles added, and any diagonal, the quadratic form equals bound − zᵀAz.
/// A Cholesky factorisation that runs to its end shows zᵀAz ≥ 0, up to an error that is added to the bound.
/// </summary>
internal sealed class SemidefiniteRule(CaseTerms terms)
{
    private const int Lanes = 8;

    private readonly QuadraticForm form = new(terms);
    private readonly sbyte[] decisions = new sbyte[terms.Network.NodeCount];
    private double[] matrix = [];
    private int stride;

    /// <summary>
    /// Null if A does not factorise, which proves nothing. Otherwise closes the case if the bound is not positive, or returns it
    /// with each choice for a node ruled out that makes zᵀAz as large as the bound.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Case? Apply(ReadOnlySpan<Triangle> triangles, ReadOnlySpan<double> diagonal)
    {
        form.Load();
        int size = form.Anchor + 1;
        stride = (size + Lanes) / Lanes * Lanes;
        matrix = matrix.Length >= (size + 1) * stride ? matrix : new double[(size + 1) * stride];
        double bound = form.Constant, trace = 0, multipliers = 0;
        for (int row = 0; row < size; row++)
        {
            Span<double> entries = Row(row);
            (double volume, double factor) = (form.Volume[row], form.Factor[row]);
            for (int column = 0; column < row; column++)
            {
                entries[column] = -(volume * form.Factor[column] + factor * form.Volume[column]) / 2;
            }

            entries[row] = diagonal[row];
            bound += diagonal[row] + volume * factor;
            trace += Math.Abs(diagonal[row]);
        }

        for (int node = 0; node < terms.Size; node++)
        {
            AddProduct(node, form.Anchor, form.Linear[node]);
        }

        for (int edge = 0; edge < terms.EdgeCount; edge++)
        {
            AddProduct(terms.Tail[edge], terms.Head[edge], terms.Weight[edge] / 2);
        }

        foreach ((int first, int second, int third, float secondSign, float thirdSign, float multiplier) in triangles)
        {
            RejectedException.Unless(multiplier >= 0 && Math.Abs(secondSign) == 1 && Math.Abs(thirdSign) == 1, "a triangle has a negative multiplier, or a sign that is not ±1");
            AddProduct(first, second, multiplier * secondSign);
            AddProduct(first, third, multiplier * thirdSign);
            AddProduct(second, third, multiplier * secondSign * thirdSign);
            multipliers += multiplier;
        }

        // The first error is that of the entries and sums; the second is Cholesky's, at most γ(size + 2)·(size + 1)·trace.
        bound = Outward.Up(bound + multipliers, form.Magnitude + trace + 4 * multipliers, 2.0 * terms.Additions + triangles.Length);
        bound = Outward.Up(bound, (size + 1) * (trace + Math.Abs(bound)), size);
        for (int row = 0; row < size; row++)
        {
            if (!Pivot(Row(row), row, Eliminate(Row(row), 0, row)))
            {
                return null;
            }
        }

        if (bound <= 0)
        {
            terms.Case.Close();
            return terms.Case;
        }

        return double.IsFinite(bound) ? Decide(size, bound) : null;
    }

    /// <summary>If A bordered by a = eⱼ ± e_Anchor and 4/bound factorises, then a·z = ±2 implies zᵀAz ≥ bound.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Case Decide(int size, double bound)
    {
        Span<double> border = Row(size);
        for (int node = 0; node < terms.Size; node++)
        {
            border.Clear();
            border[node] = 1;
            double squares = Eliminate(border, node, form.Anchor);
            double known = Dot(border, Row(form.Anchor), node, form.Anchor), pivot = Row(form.Anchor)[form.Anchor];
            (double ifOut, double ifIn) = ((-1 - known) / pivot, (1 - known) / pivot);
            decisions[node] = (sbyte)(4 / bound - (squares + ifOut * ifOut) > 0 ? 1 : 4 / bound - (squares + ifIn * ifIn) > 0 ? -1 : 0);
        }

        return terms.Case.Narrow(decisions.AsSpan(0, terms.Size), terms.Case.Low, terms.Case.High);
    }

    private Span<double> Row(int row) => matrix.AsSpan(row * stride, stride);

    /// <summary>Adds coefficient·zᵢ·zⱼ to the form. Only the lower triangle of A is kept.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddProduct(int one, int other, double coefficient)
    {
        RejectedException.Unless(one != other && (uint)one <= form.Anchor && (uint)other <= form.Anchor, "a triangle does not name three different signs");
        matrix[Math.Max(one, other) * stride + Math.Min(one, other)] -= coefficient / 2;
    }

    /// <summary>Turns the entries in [from, to) of a row that is zero before them into the factor's, and returns the sum of their squares.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Eliminate(Span<double> entries, int from, int to)
    {
        double squares = 0;
        for (int column = from; column < to; column++)
        {
            Span<double> earlier = Row(column);
            entries[column] = (entries[column] - Dot(entries, earlier, from, column)) / earlier[column];
            squares += entries[column] * entries[column];
        }

        return squares;
    }

    private static bool Pivot(Span<double> entries, int row, double squares) => (entries[row] = Math.Sqrt(entries[row] - squares)) > 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Dot(ReadOnlySpan<double> one, ReadOnlySpan<double> other, int from, int to)
    {
        Vector512<double> sums = default;
        for (; from + Lanes <= to; from += Lanes)
        {
            sums += Vector512.Create(one.Slice(from, Lanes)) * Vector512.Create(other.Slice(from, Lanes));
        }

        double sum = Vector512.Sum(sums);
        for (; from < to; from++)
        {
            sum += one[from] * other[from];
        }

        return sum;
    }
}
