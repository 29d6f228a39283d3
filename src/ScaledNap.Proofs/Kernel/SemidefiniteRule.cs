using System.Runtime.CompilerServices;

namespace ScaledNap.Proofs.Kernel;

/// <summary>
/// Lemma 9: with any triangles added, and any diagonal, the quadratic form equals bound − zᵀAz.
/// A Cholesky factorisation that runs to its end shows zᵀAz ≥ 0, up to an error that is added to the bound.
/// </summary>
internal sealed class SemidefiniteRule(CaseTerms terms)
{
    private readonly QuadraticForm form = new(terms);
    private readonly sbyte[] decisions = new sbyte[terms.Network.NodeCount];
    private readonly CholeskyMatrix matrix = new();

    /// <summary>
    /// Null if A does not factorise, which proves nothing. Otherwise closes the case if the bound is not positive, or
    /// returns it with each choice for a node ruled out that makes zᵀAz as large as the bound.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Case? Apply(ReadOnlySpan<Triangle> triangles, ReadOnlySpan<double> diagonal)
    {
        form.Load();
        int size = form.Anchor + 1;
        matrix.Resize(size + 1);
        double bound = form.Constant,
            trace = 0,
            multipliers = 0;
        for (int row = 0; row < size; row++)
        {
            Span<double> entries = matrix.Row(row);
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
            RejectedException.Unless(
                multiplier >= 0 && Math.Abs(secondSign) == 1 && Math.Abs(thirdSign) == 1,
                "a triangle has a negative multiplier, or a sign that is not ±1"
            );
            AddProduct(first, second, multiplier * secondSign);
            AddProduct(first, third, multiplier * thirdSign);
            AddProduct(second, third, multiplier * secondSign * thirdSign);
            multipliers += multiplier;
        }

        // The first error is that of the entries and sums; the second is Cholesky's, at most γ(size + 2)·(size +
        // 1)·trace.
        bound = Outward.Up(
            bound + multipliers,
            form.Magnitude + trace + 4 * multipliers,
            2.0 * terms.Additions + triangles.Length
        );
        bound = Outward.Up(bound, (size + 1) * (trace + Math.Abs(bound)), size);
        if (!matrix.Factorise(size))
        {
            return null;
        }

        if (bound <= 0)
        {
            terms.Case.Close();
            return terms.Case;
        }

        return double.IsFinite(bound) ? Decide(size, bound) : null;
    }

    /// <summary>
    /// If A bordered by a = eⱼ ± e_Anchor and 4/bound factorises, then a·z = ±2 implies zᵀAz ≥ bound.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Case Decide(int size, double bound)
    {
        Span<double> border = matrix.Row(size);
        for (int node = 0; node < terms.Size; node++)
        {
            border.Clear();
            border[node] = 1;
            matrix.Eliminate(border, node, node, form.Anchor);
            double squares = CholeskyMatrix.Dot(border, border, node, form.Anchor),
                known = CholeskyMatrix.Dot(border, matrix.Row(form.Anchor), node, form.Anchor),
                pivot = matrix.Row(form.Anchor)[form.Anchor];
            (double ifOut, double ifIn) = ((-1 - known) / pivot, (1 - known) / pivot);
            decisions[node] = (sbyte)(
                4 / bound - (squares + ifOut * ifOut) > 0 ? 1
                : 4 / bound - (squares + ifIn * ifIn) > 0 ? -1
                : 0
            );
        }

        return terms.Case.Narrow(decisions.AsSpan(0, terms.Size), terms.Case.Low, terms.Case.High);
    }

    /// <summary>Adds coefficient·zᵢ·zⱼ to the form. Only the lower triangle of A is kept.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddProduct(int one, int other, double coefficient)
    {
        RejectedException.Unless(
            one != other && (uint)one <= form.Anchor && (uint)other <= form.Anchor,
            "a triangle does not name three different signs"
        );
        matrix.Row(Math.Max(one, other))[Math.Min(one, other)] -= coefficient / 2;
    }
}
