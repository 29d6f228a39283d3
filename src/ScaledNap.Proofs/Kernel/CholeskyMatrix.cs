using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ScaledNap.Proofs.Kernel;

/// <summary>
/// The lower triangle of a symmetric matrix, which is factorised in place. The error bound of Lemma 9 holds for any
/// order of the sums.
/// </summary>
internal sealed class CholeskyMatrix
{
    private const int Lanes = 8;

    private double[] cells = [];
    private int stride;

    /// <summary>Makes room for these rows, and leaves their entries undefined.</summary>
    public void Resize(int rows)
    {
        stride = (rows + Lanes - 1) / Lanes * Lanes;
        cells = cells.Length >= rows * stride ? cells : new double[rows * stride];
    }

    public Span<double> Row(int row) => cells.AsSpan(row * stride, stride);

    /// <summary>
    /// Cholesky's method, row by row and in place. Four rows at a time share each read of the rows above them.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Factorise(int size)
    {
        int done = 0;
        for (int row = 0; row < size; row++)
        {
            if (row % 4 == 0)
            {
                done = row + 4 <= size ? EliminateFour(row) : 0;
            }

            Span<double> entries = Row(row);
            Eliminate(entries, 0, done, row);
            entries[row] = Math.Sqrt(entries[row] - Dot(entries, entries, 0, row));
            if (!(entries[row] > 0))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// Turns the entries in [from, to) of a row, which is zero before <paramref name="first"/>, into the factor's.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Eliminate(Span<double> entries, int first, int from, int to)
    {
        for (int column = from; column < to; column++)
        {
            Span<double> earlier = Row(column);
            entries[column] = (entries[column] - Dot(entries, earlier, first, column)) / earlier[column];
        }
    }

    /// <summary>
    /// The same for the entries before <paramref name="row"/> of four rows, and returns how many those are.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int EliminateFour(int row)
    {
        Span<double> first = Row(row);
        Span<double> second = Row(row + 1);
        Span<double> third = Row(row + 2);
        Span<double> fourth = Row(row + 3);
        for (int column = 0; column < row; column++)
        {
            Span<double> earlier = Row(column);
            Vector512<double> ofFirst = default;
            Vector512<double> ofSecond = default;
            Vector512<double> ofThird = default;
            Vector512<double> ofFourth = default;
            int at = 0;
            for (; at + Lanes <= column; at += Lanes)
            {
                Vector512<double> shared = Block(earlier, at);
                ofFirst += shared * Block(first, at);
                ofSecond += shared * Block(second, at);
                ofThird += shared * Block(third, at);
                ofFourth += shared * Block(fourth, at);
            }

            first[column] =
                (first[column] - Vector512.Sum(ofFirst) - Dot(first, earlier, at, column)) / earlier[column];
            second[column] =
                (second[column] - Vector512.Sum(ofSecond) - Dot(second, earlier, at, column)) / earlier[column];
            third[column] =
                (third[column] - Vector512.Sum(ofThird) - Dot(third, earlier, at, column)) / earlier[column];
            fourth[column] =
                (fourth[column] - Vector512.Sum(ofFourth) - Dot(fourth, earlier, at, column)) / earlier[column];
        }

        return row;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Block(ReadOnlySpan<double> entries, int at) =>
        Vector512.Create(entries.Slice(at, Lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> one, ReadOnlySpan<double> other, int from, int to)
    {
        Vector512<double> sums = default;
        for (; from + Lanes <= to; from += Lanes)
        {
            sums += Block(one, from) * Block(other, from);
        }

        double sum = Vector512.Sum(sums);
        for (; from < to; from++)
        {
            sum += one[from] * other[from];
        }

        return sum;
    }
}
