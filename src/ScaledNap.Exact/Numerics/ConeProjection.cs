using ScaledNap.Exact.Scheduling;

namespace ScaledNap.Exact.Numerics;

/// <summary>
/// The nearest positive semidefinite matrix, (W + W·sign W)/2. The sign comes from the scaled Newton–Schulz iteration,
/// which needs only matrix products, and is rough for the eigenvalues near zero, which matter least.
/// </summary>
internal sealed class ConeProjection
{
    private const int LanczosSteps = 16;

    private readonly MatrixProduct product;
    private readonly SymmetricMatrix square;
    private SymmetricMatrix sign,
        next;

    public ConeProjection(int size, Crew crew)
    {
        (sign, square, next) = (new(size), new(size), new(size));
        product = new MatrixProduct(sign.Order, crew);
    }

    /// <summary>
    /// Eigenvalues below <paramref name="resolution"/> times the largest are treated roughly. The result is valid until
    /// the next call.
    /// </summary>
    public (SymmetricMatrix Projection, long Work) Project(
        SymmetricMatrix matrix,
        double resolution,
        SeededRandom random,
        CancellationToken stop
    )
    {
        (double least, double greatest) = Spectrum.Ends(matrix, LanczosSteps, random);
        sign.Mix(0, (float)(0.9 / Math.Max(1e-20, Math.Max(-least, greatest))), matrix);
        int products = 1;
        for (double low = resolution; low < 1 - resolution; products += 2)
        {
            // This stretch maps both ends of [low, 1] to the same value, which raises the lower one fastest.
            double stretch = Math.Sqrt(3 / (1 + low + low * low));
            product.Multiply(sign, sign, 1, 0, square, stop);
            product.Multiply(
                sign,
                square,
                (float)(-stretch * stretch * stretch / 2),
                (float)(1.5 * stretch),
                next,
                stop
            );
            (sign, next, low) = (next, sign, stretch * low * (3 - stretch * stretch * low * low) / 2);
        }

        product.Multiply(matrix, sign, 0.5f, 0.5f, next, stop);
        return (next, products * product.Work + LanczosSteps * matrix.PassWork);
    }
}
