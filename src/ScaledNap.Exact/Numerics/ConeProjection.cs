using ScaledNap.Exact.Scheduling;

namespace ScaledNap.Exact.Numerics;

/// <summary>
/// The nearest positive semidefinite matrix, (W + W·sign W)/2. The sign comes from the scaled Newton–Schulz iteration,
/// which needs only matrix products, and is rough for the eigenvalues near zero, which matter least.
/// </summary>
internal sealed class ConeProjection
{
    /// <summary>Eigenvalues below this share of the largest are treated roughly.</summary>
    private const double Resolution = 0.005;

    private const int LanczosSteps = 16;

    /// <summary>
    /// Lanczos's method stops at once on a smaller matrix, and too low a norm makes the signs diverge.
    /// </summary>
    private const double LeastNorm = 1e-9;

    private readonly MatrixProduct product;
    private readonly SymmetricMatrix square;
    private SymmetricMatrix sign;
    private SymmetricMatrix next;

    public ConeProjection(int size, Crew crew)
    {
        sign = new SymmetricMatrix(size);
        square = new SymmetricMatrix(size);
        next = new SymmetricMatrix(size);
        product = new MatrixProduct(sign.Order, crew);
    }

    /// <summary>About how many eigenvalues of the latest matrix were positive.</summary>
    public double Positives { get; private set; }

    /// <summary>Returns the work done.</summary>
    public long Project(SymmetricMatrix matrix, SymmetricMatrix result, SeededRandom random, CancellationToken stop)
    {
        (double least, double greatest) = Spectrum.Ends(matrix, LanczosSteps, random);
        double norm = Math.Max(LeastNorm, Math.Max(-least, greatest));
        sign.Mix(0, (float)(0.9 / norm), matrix);
        int products = 1;
        double low = Resolution;
        while (low < 1 - Resolution)
        {
            // This stretch maps both ends of [low, 1] to the same value, which raises the lower one fastest.
            double stretch = Math.Sqrt(3 / (1 + low + low * low));
            float cubic = (float)(-stretch * stretch * stretch / 2);
            float linear = (float)(1.5 * stretch);
            product.Multiply(sign, sign, 1, 0, square, stop);
            product.Multiply(sign, square, cubic, linear, next, stop);
            products += 2;
            (sign, next) = (next, sign);
            low = stretch * low * (3 - stretch * stretch * low * low) / 2;
        }

        Positives = Enumerable.Range(0, sign.Order).Sum(row => (1.0 + sign[row, row]) / 2);
        product.Multiply(matrix, sign, 0.5f, 0.5f, result, stop);
        return products * product.Work + LanczosSteps * matrix.PassWork;
    }
}
