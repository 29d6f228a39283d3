using ScaledNap.Exact.Scheduling;

namespace ScaledNap.Exact.Numerics;

/// <summary>
/// An orthonormal basis Q that follows the greatest eigenvalues of a slowly changing matrix W, by subspace iteration.
/// If it holds all the positive ones, W's positive part is Q·(that of QᵀWQ)·Qᵀ, for some n²·rank operations.
/// </summary>
internal sealed class Subspace
{
    /// <summary>A higher one would make the vectors too alike for single precision to tell apart.</summary>
    private const int FilterDegree = 3;

    private const int LanczosSteps = 12;
    private const int ProductsPerWork = 28;

    private readonly Crew crew;
    private readonly SeededRandom random;
    private readonly ConeProjection cone;
    private readonly Rows reduced;
    private readonly Rows reducedPositive;
    private readonly Rows product;
    private Rows basis;
    private Rows spare;

    /// <summary>About the least eigenvalue in the subspace. The filter damps what lies below.</summary>
    private double edge = double.NegativeInfinity;

    /// <summary>Starts with the leading vectors of an earlier subspace, and random ones for the rest.</summary>
    public Subspace(int order, int rank, Subspace? earlier, Crew crew)
    {
        this.crew = crew;
        random = new SeededRandom(rank);
        cone = new ConeProjection(rank, crew);
        reduced = new Rows(rank, rank);
        reducedPositive = new Rows(rank, rank);
        product = new Rows(order, rank);
        basis = new Rows(order, rank);
        spare = new Rows(order, rank);
        int kept = Math.Min(rank, earlier?.Rank ?? 0);
        for (int row = 0; row < order; row++)
        {
            for (int axis = 0; axis < rank; axis++)
            {
                basis[row][axis] = axis < kept ? earlier!.basis[row][axis] : (float)(random.NextDouble() - 0.5);
            }
        }

        Orthonormalise();
    }

    public int Rank => basis.Width;

    /// <summary>About how many of its eigenvalues are positive.</summary>
    public double Positives => cone.Positives;

    private int Order => basis.Height;

    /// <summary>Turns the basis towards this matrix's eigenvectors, and returns the work done.</summary>
    public long Follow(Rows matrix, int passes, double resolution, CancellationToken stop)
    {
        // Against a narrow interval the greatest eigenvalue would outgrow the others beyond a float's precision.
        (double least, double greatest) = Spectrum.Ends(matrix, LanczosSteps, random);
        double low = Math.Min(-1e-9, Math.Min(1.1 * least, -0.2 * greatest));
        double high = Math.Clamp(edge, 0.5 * low, 0.05 * low);
        for (int pass = 0; pass < passes; pass++)
        {
            stop.ThrowIfCancellationRequested();
            Filter(matrix, (float)((low + high) / 2), (float)((high - low) / 2));
            Orthonormalise();
        }

        Reduce(matrix);
        long products = (long)Order * Rank * (passes * (FilterDegree * Order + 3 * Rank) + Order + Rank);
        long work = LanczosSteps * matrix.PassWork + products / ProductsPerWork;
        return work + cone.Project(reduced, reducedPositive, resolution, random, stop);
    }

    /// <summary>Of the matrix that was last followed. Returns the work done.</summary>
    public long WritePositivePart(Rows result)
    {
        MatrixProducts.Write(product, basis, reducedPositive, crew);
        MatrixProducts.WriteSymmetric(result, product, basis.Transposed(), crew);
        return (long)Order * Rank * (Order + Rank) / ProductsPerWork;
    }

    /// <summary>
    /// Applies Chebyshev's polynomial in M = (W − centre)/radius. It stays within ±1 for the eigenvalues in that
    /// interval, and outgrows any other such polynomial above it: T₁ = M, and Tₖ = 2M·Tₖ₋₁ − Tₖ₋₂.
    /// </summary>
    private void Filter(Rows matrix, float centre, float radius)
    {
        Array.Clear(spare.Cells);
        for (int degree = 1; degree <= FilterDegree; degree++)
        {
            float times = (degree == 1 ? 1 : 2) / radius;
            MultiplyBasisBy(matrix);
            spare.Mix(-1, times, product);
            Rows.Add(spare.Cells, -times * centre, basis.Cells);
            (basis, spare) = (spare, basis);
        }
    }

    /// <summary>
    /// Q·R⁻¹, where RᵀR = QᵀQ. Each vector changes only by earlier ones, so the greatest eigenvalues lead.
    /// </summary>
    private void Orthonormalise()
    {
        Rows inverse = InverseFactor(Inner(basis, basis));
        MatrixProducts.Write(spare, basis, inverse, crew);
        (basis, spare) = (spare, basis);
    }

    /// <summary>By Gaussian elimination. A vector that depends on the earlier ones is left short.</summary>
    private Rows InverseFactor(Rows gram)
    {
        var steps = new Rows(Rank, Rank);
        for (int pivot = 0; pivot < Rank; pivot++)
        {
            steps[pivot][pivot] = 1;
            gram[pivot][pivot] *= 1.00001f;
        }

        for (int pivot = 0; pivot < Rank; pivot++)
        {
            float square = Math.Max(gram[pivot][pivot], 1e-6f);
            for (int row = pivot + 1; row < Rank; row++)
            {
                float factor = -gram[pivot][row] / square;
                Rows.Add(gram[row], factor, gram[pivot]);
                Rows.Add(steps[row], factor, steps[pivot]);
            }

            Rows.Scale(steps[pivot], 1 / MathF.Sqrt(square));
        }

        return steps.Transposed();
    }

    /// <summary>Writes QᵀWQ.</summary>
    private void Reduce(Rows matrix)
    {
        MultiplyBasisBy(matrix);
        Rows inner = Inner(basis, product);
        for (int row = 0; row < Rank; row++)
        {
            for (int column = 0; column < Rank; column++)
            {
                reduced[row, column] = (inner[row][column] + inner[column][row]) / 2;
            }
        }

        const int LastVectors = 8;
        edge = Enumerable.Range(Rank - LastVectors, LastVectors).Average(axis => reduced[axis, axis]);
    }

    private void MultiplyBasisBy(Rows matrix) => MatrixProducts.Write(product, matrix, basis, crew);

    private Rows Inner(Rows left, Rows right)
    {
        var inner = new Rows(Rank, Rank);
        MatrixProducts.Add(inner.Cells, left.Cells, (1, Rank), right.Cells, Rank);
        return inner;
    }
}
