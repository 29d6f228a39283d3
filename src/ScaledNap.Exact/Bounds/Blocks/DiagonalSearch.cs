using System.Runtime.CompilerServices;
using ScaledNap.Exact.Numerics;
using ScaledNap.Exact.Scheduling;
using Lanes = System.Runtime.Intrinsics.Vector256<float>;

namespace ScaledNap.Exact.Bounds.Blocks;

/// <summary>
/// Finds where a band's matrix A lacks. The least Σ tⱼ that makes A + diag(t) semidefinite is, by duality, minus the
/// least yᵀAy over vectors with |yⱼ| ≤ 1, and tⱼ is the force with which yⱼ presses on its ball.
/// </summary>
internal sealed class DiagonalSearch
{
    private const int Rank = Rows.WidthStep;

    /// <summary>The momentum lasts for this share of the steps. A longer one reaches smaller eigenvalues.</summary>
    private const float MemoryShare = 0.2f;

    /// <summary>A direction with the eigenvalue −ε takes √(stiffness/ε) steps to grow by a factor of e.</summary>
    private const int Growths = 20;

    private readonly BandMatrix matrix;
    private readonly float[] stiffness;
    private readonly float[] forces;
    private readonly Rows vectors;
    private readonly Rows settled;
    private readonly Rows gradient;

    public DiagonalSearch(BandMatrix matrix, CancellationToken stop)
    {
        this.matrix = matrix;
        int size = matrix.Graph.Size;
        stiffness = matrix.Stiffness(stop);
        forces = new float[size];
        vectors = new Rows(size, Rank);
        settled = new Rows(size, Rank);
        gradient = new Rows(size, Rank);
        var random = new SeededRandom(4);
        foreach (int at in Enumerable.Range(0, size).Where(at => matrix.Graph.Fits[at]))
        {
            for (int axis = 0; axis < Rank; axis++)
            {
                vectors[at][axis] = (float)(random.NextDouble() - 0.5);
            }
        }

        vectors.Cells.CopyTo(settled.Cells, 0);
    }

    /// <summary>The steps for a diagonal that lacks this multiple of the strengths, whose mean is 1.</summary>
    public double StepsFor(double shortfall) => Growths * Math.Sqrt(stiffness.Average() / shortfall);

    /// <summary>What each diagonal entry should gain, after so many steps of projected descent.</summary>
    public float[] Run(int steps, WorkMeter meter)
    {
        float momentum = Math.Max(0, 1 - 1 / (MemoryShare * steps));
        for (int step = 0; step < steps; step++)
        {
            matrix.Multiply(vectors, gradient);
            Move(momentum);
            meter.Spend(matrix.WorkToMultiply(Rank));
        }

        return forces;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move(float momentum)
    {
        for (int at = 0; at < forces.Length; at++)
        {
            if (!matrix.Graph.Fits[at])
            {
                continue;
            }

            Rows.Add(vectors[at], -1 / stiffness[at], gradient[at]);
            float length = Math.Max(1, MathF.Sqrt(Rows.Dot(vectors[at], vectors[at])));
            forces[at] = stiffness[at] * (length - 1);
            Span<Lanes> ahead = Rows.InLanes(vectors[at]);
            Span<Lanes> behind = Rows.InLanes(settled[at]);
            for (int lane = 0; lane < ahead.Length; lane++)
            {
                Lanes next = ahead[lane] * (1 / length);
                ahead[lane] = next + momentum * (next - behind[lane]);
                behind[lane] = next;
            }
        }
    }
}
