using ScaledNap.Exact.Scheduling;

namespace ScaledNap.Exact.Numerics;

/// <summary>
/// The nearest positive semidefinite matrix, (W + W·sign W)/2. The sign comes from the scaled Newton–Schulz iteration,
/// which needs only matrix products, and is rough for the eigenvalues near zero, which matter least.
/// </summary>
internal sealed class ConeProjection(int order, Crew crew)
{
    private const int LanczosSteps = 16;

    /// <summary>
    /// Lanczos's method stops at once on a smaller matrix, and too low a norm makes the signs diverge.
    /// </summary>
    private const double LeastNorm = 1e-9;

    private readonly Rows square = new(order, order);
    private Rows sign = new(order, order);
    private Rows next = new(order, order);

    /// <summary>About how many eigenvalues of the latest matrix were positive.</summary>
    public double Positives { get; private set; }

    /// <summary>
    /// Eigenvalues below a share of the largest, the resolution, are treated roughly. Returns the work done.
    /// </summary>
    public long Project(Rows matrix, Rows result, double resolution, SeededRandom random, CancellationToken stop)
    {
        (double least, double greatest) = Spectrum.Ends(matrix, LanczosSteps, random);
        double norm = Math.Max(LeastNorm, Math.Max(-least, greatest));
        sign.Mix(0, (float)(0.9 / norm), matrix);
        int products = 1;
        double low = resolution;
        while (low < 1 - resolution)
        {
            // This stretch maps both ends of [low, 1] to the same value, which raises the lower one fastest.
            double stretch = Math.Sqrt(3 / (1 + low + low * low));
            float cubic = (float)(-stretch * stretch * stretch / 2);
            float linear = (float)(1.5 * stretch);
            stop.ThrowIfCancellationRequested();
            MatrixProducts.WriteSymmetric(square, sign, sign, crew);
            MatrixProducts.WriteSymmetric(next, sign, square, crew);
            next.Mix(cubic, linear, sign);
            products += 2;
            (sign, next) = (next, sign);
            low = stretch * low * (3 - stretch * stretch * low * low) / 2;
        }

        Positives = Enumerable.Range(0, order).Sum(row => (1.0 + sign[row, row]) / 2);
        MatrixProducts.WriteSymmetric(result, matrix, sign, crew);
        result.Mix(0.5f, 0.5f, matrix);
        long workPerProduct = (long)order * order * (order + 300) / 110;
        return products * workPerProduct + LanczosSteps * matrix.PassWork;
    }
}
