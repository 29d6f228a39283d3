using ScaledNap.Exact.Numerics;

namespace ScaledNap.Exact.Bounds.Dense;

/// <summary>
/// Adds to the margins until a band's matrix is positive definite. A node's margin raises its diagonal entry by
/// margin/cost. What the unfinished method leaves negative lies mostly on a few nodes, so those are raised first, and
/// only the rest is spread over all.
/// </summary>
internal sealed class MarginRepair(SymmetricMatrix matrix, double[] margins, double[] costs, CancellationToken stop)
{
    private const int MaxPasses = 8;
    private const int RoughSteps = 80;
    private const int FineSteps = 200;
    private const double Resolution = 1e-4;
    private const double LeastShare = 0.25;
    private const double GreatestShare = 1;

    /// <summary>
    /// Eigenvalues within this share of the shortfall are left to the even rise: they are many, and would blur where
    /// the rest lie.
    /// </summary>
    private const double IgnoredShare = 0.25;

    /// <summary>The estimate of the least eigenvalue is a little high.</summary>
    private const double Safety = 1.05;

    /// <summary>The certificate's caps are rounded.</summary>
    private const double LeastRise = 3e-5;

    private readonly SeededRandom random = new(2);
    private readonly double allCosts = costs.Sum();
    private double shortfall;
    private double evenRise;

    public long Work { get; private set; }

    /// <summary>Goes on until raising all nodes by the rest would cost a negligible amount.</summary>
    public void RaiseWhereNeeded(ConeProjection cone, double negligible)
    {
        AddToDiagonal([.. margins.Zip(costs, (margin, cost) => margin / cost)], 1);
        shortfall = Shortfall(RoughSteps);
        bool pays = true;
        for (int pass = 0; pass < MaxPasses && pays && shortfall * allCosts > negligible; pass++)
        {
            pays = RaiseAlong(NegativeRowSums(cone));
        }
    }

    /// <summary>The first call raises all nodes by what seems to be needed, and each later one by more.</summary>
    public void RaiseAll()
    {
        if (evenRise == 0)
        {
            evenRise = Safety * Math.Max(0, Shortfall(FineSteps)) + LeastRise;
        }
        else
        {
            evenRise = Math.Max(2 * LeastRise, evenRise);
        }

        for (int node = 0; node < margins.Length; node++)
        {
            margins[node] += evenRise * costs[node];
        }

        evenRise *= 1.5;
    }

    /// <summary>
    /// Doubles the share of these rises while that costs less than it saves on the even rise. False if no share does.
    /// </summary>
    private bool RaiseAlong(double[] rises)
    {
        double cost = rises.Zip(costs, (rise, each) => rise * each).Sum();
        double taken = 0;
        for (double more = LeastShare; taken < GreatestShare; more = taken)
        {
            AddToDiagonal(rises, more);
            double left = Shortfall(RoughSteps);
            if (more * cost > (shortfall - left) * allCosts)
            {
                AddToDiagonal(rises, -more);
                break;
            }

            taken += more;
            shortfall = left;
        }

        for (int node = 0; node < margins.Length; node++)
        {
            margins[node] += taken * rises[node] * costs[node];
        }

        return taken > 0;
    }

    /// <summary>
    /// By Gershgorin's theorem, the weighted row sums of the matrix's negative part are enough. Mostly they are too
    /// much.
    /// </summary>
    private double[] NegativeRowSums(ConeProjection cone)
    {
        double[] shift = Array.ConvertAll(costs, _ => IgnoredShare * shortfall);
        AddToDiagonal(shift, 1);
        (SymmetricMatrix negative, long work) = cone.Project(matrix, Resolution, random, stop);
        Work += work + 16 * matrix.PassWork;
        negative.Mix(1, -1, matrix);
        AddToDiagonal(shift, -1);
        double[] sums = new double[costs.Length];
        double[] weights = Array.ConvertAll(costs, Math.Sqrt);
        for (int row = 0; row < sums.Length; row++)
        {
            for (int column = 0; column < sums.Length; column++)
            {
                sums[row] += Math.Abs(negative[row, column]) * weights[column];
            }

            sums[row] /= weights[row];
        }

        return sums;
    }

    private double Shortfall(int steps)
    {
        stop.ThrowIfCancellationRequested();
        Work += steps * matrix.PassWork;
        return -Spectrum.Ends(matrix, steps, random).Least;
    }

    private void AddToDiagonal(double[] rises, double times)
    {
        for (int node = 0; node < rises.Length; node++)
        {
            matrix[node, node] += (float)(times * rises[node]);
        }
    }
}
