using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ScaledNap.Proofs.Kernel.Blocks;

/// <summary>
/// Cholesky's method for large matrices. The lower triangle is kept as square tiles that fit the cache, each by
/// columns, and the tiles below a diagonal one are independent jobs. The error bound holds for any order of the sums.
/// </summary>
/// <param name="runJobs">Runs the jobs with the numbers below a count, on any threads.</param>
/// <param name="stop">Ends the work by an exception.</param>
internal sealed class TiledCholesky(Action<int, Action<int>> runJobs, CancellationToken stop)
{
    /// <summary>An odd number of cache lines, so that the columns of a tile spread over the cache's sets.</summary>
    private const int Side = 120;

    private const int Lanes = 4;

    private readonly List<double[][]> tiles = [];
    private int tileRows;

    /// <summary>An entry on or below the diagonal.</summary>
    public ref double this[int row, int column] =>
        ref tiles[row / Side][column / Side][column % Side * Side + row % Side];

    /// <summary>Starts a new matrix. The identity pads it to whole tiles.</summary>
    public void Fill(int size, Func<int, int, double> entry)
    {
        tileRows = (size + Side - 1) / Side;
        while (tiles.Count < tileRows)
        {
            stop.ThrowIfCancellationRequested();
            tiles.Add([.. Enumerable.Range(0, tiles.Count + 1).Select(_ => new double[Side * Side])]);
        }

        RunAll(tileRows, tileRow => FillRow(tileRow, size, entry));
    }

    /// <summary>Whether the method runs to its end. It overwrites the matrix.</summary>
    public bool Factorise()
    {
        for (int column = 0; column < tileRows; column++)
        {
            double[][] pivotRow = tiles[column];
            RunAll(tileRows - column, below => SubtractEarlierColumns(tiles[column + below], pivotRow, column));
            if (!FactoriseDiagonal(pivotRow[column]))
            {
                return false;
            }

            RunAll(tileRows - column - 1, below => Solve(tiles[column + 1 + below][column], pivotRow[column]));
        }

        return true;
    }

    private void RunAll(int count, Action<int> job)
    {
        var runs = new int[count];
        runJobs(count, index =>
        {
            stop.ThrowIfCancellationRequested();
            job(index);
            Interlocked.Increment(ref runs[index]);
        });
        RejectedException.Unless(!runs.AsSpan().ContainsAnyExcept(1), "a job of a factorisation was not run once");
    }

    private void FillRow(int tileRow, int size, Func<int, int, double> entry)
    {
        int first = tileRow * Side;
        for (int column = 0; column < first + Side; column++)
        {
            Span<double> entries = Column(tiles[tileRow][column / Side], column % Side);
            entries.Clear();
            for (int row = Math.Max(first, column); row < Math.Min(size, first + Side); row++)
            {
                entries[row - first] = entry(row, column);
            }

            if (column >= size)
            {
                entries[column - first] = 1;
            }
        }
    }

    private static void SubtractEarlierColumns(double[][] row, double[][] pivotRow, int column)
    {
        for (int earlier = 0; earlier < column; earlier++)
        {
            for (int top = 0; top < Side; top += 3 * Lanes)
            {
                for (int left = 0; left < Side; left += 4)
                {
                    SubtractProduct(row[column], row[earlier], pivotRow[earlier], top, left);
                }
            }
        }
    }

    /// <summary>Twelve rows and four columns of target −= one·otherᵀ, with the sums held in registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SubtractProduct(double[] target, double[] one, double[] other, int top, int left)
    {
        Sums first = default;
        Sums second = default;
        Sums third = default;
        Sums fourth = default;
        ref double rows = ref one[top];
        ref double factors = ref other[left];
        for (nuint at = 0; at < Side * Side; at += Side)
        {
            Vector256<double> upper = Vector256.LoadUnsafe(ref rows, at);
            Vector256<double> middle = Vector256.LoadUnsafe(ref rows, at + Lanes);
            Vector256<double> lower = Vector256.LoadUnsafe(ref rows, at + 2 * Lanes);
            first.Add(upper, middle, lower, Unsafe.Add(ref factors, at));
            second.Add(upper, middle, lower, Unsafe.Add(ref factors, at + 1));
            third.Add(upper, middle, lower, Unsafe.Add(ref factors, at + 2));
            fourth.Add(upper, middle, lower, Unsafe.Add(ref factors, at + 3));
        }

        first.SubtractFrom(Column(target, left)[top..]);
        second.SubtractFrom(Column(target, left + 1)[top..]);
        third.SubtractFrom(Column(target, left + 2)[top..]);
        fourth.SubtractFrom(Column(target, left + 3)[top..]);
    }

    /// <summary>The entries above the diagonal are carried along, and never read as part of the factor.</summary>
    private static bool FactoriseDiagonal(double[] tile)
    {
        for (int column = 0; column < Side; column++)
        {
            SubtractEarlier(tile, tile, column);
            double pivot = Math.Sqrt(tile[column * Side + column]);
            if (!(pivot > 0 && double.IsFinite(pivot)))
            {
                return false;
            }

            Divide(Column(tile, column), pivot);
            Column(tile, column)[..column].Clear();
            tile[column * Side + column] = pivot;
        }

        return true;
    }

    private static void Solve(double[] tile, double[] diagonal)
    {
        for (int column = 0; column < Side; column++)
        {
            SubtractEarlier(tile, diagonal, column);
            Divide(Column(tile, column), diagonal[column * Side + column]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SubtractEarlier(double[] tile, double[] diagonal, int column)
    {
        for (int top = 0; top < Side; top += 3 * Lanes)
        {
            Sums sums = default;
            for (int at = 0; at < column * Side; at += Side)
            {
                ReadOnlySpan<double> rows = tile.AsSpan(at + top, 3 * Lanes);
                sums.Add(
                    Vector256.Create(rows),
                    Vector256.Create(rows[Lanes..]),
                    Vector256.Create(rows[(2 * Lanes)..]),
                    diagonal[at + column]
                );
            }

            sums.SubtractFrom(Column(tile, column)[top..]);
        }
    }

    private static void Divide(Span<double> entries, double pivot)
    {
        foreach (ref double entry in entries)
        {
            entry /= pivot;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<double> Column(double[] tile, int column) => tile.AsSpan(column * Side, Side);

    /// <summary>The running sums for twelve rows of one column.</summary>
    private struct Sums
    {
        private Vector256<double> ofUpper;
        private Vector256<double> ofMiddle;
        private Vector256<double> ofLower;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(Vector256<double> upper, Vector256<double> middle, Vector256<double> lower, double factor)
        {
            var factors = Vector256.Create(factor);
            ofUpper = Vector256.MultiplyAddEstimate(upper, factors, ofUpper);
            ofMiddle = Vector256.MultiplyAddEstimate(middle, factors, ofMiddle);
            ofLower = Vector256.MultiplyAddEstimate(lower, factors, ofLower);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void SubtractFrom(Span<double> rows)
        {
            (Vector256.Create<double>(rows) - ofUpper).CopyTo(rows);
            (Vector256.Create<double>(rows[Lanes..]) - ofMiddle).CopyTo(rows[Lanes..]);
            (Vector256.Create<double>(rows[(2 * Lanes)..]) - ofLower).CopyTo(rows[(2 * Lanes)..]);
        }
    }
}
