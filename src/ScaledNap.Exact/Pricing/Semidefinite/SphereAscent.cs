using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Point = System.Runtime.Intrinsics.Vector512<float>;

namespace ScaledNap.Exact.Pricing.Semidefinite;

/// <summary>Limited-memory BFGS on unit vectors, which climbs a <see cref="VectorProgram"/>.</summary>
internal sealed class SphereAscent(VectorProgram program, int capacity)
{
    private const int Memory = 4;

    private readonly Point[][] moves = [.. Enumerable.Range(0, Memory).Select(_ => new Point[capacity])];
    private readonly Point[][] changes = [.. Enumerable.Range(0, Memory).Select(_ => new Point[capacity])];
    private readonly float[] curvature = new float[Memory], weight = new float[Memory], softness = new float[capacity];
    private readonly Point[] direction = new Point[capacity];
    private Point[] gradient = new Point[capacity], trial = new Point[capacity], trialGradient = new Point[capacity];
    private float[] trialRadial = new float[capacity];

    public Point[] Points { get; private set; } = new Point[capacity];

    /// <summary>The part of the gradient at <see cref="Points"/> that is across the spheres.</summary>
    public float[] Radial { get; private set; } = new float[capacity];

    /// <summary>About how much more another step would have gained.</summary>
    public double Promise { get; private set; }

    /// <summary>Takes up to this many steps, fewer once they promise less than <paramref name="enough"/>. Returns the evaluations made.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Climb(int steps, double enough)
    {
        int size = program.Size, evaluations = 1, stored = 0;
        program.Stiffness(softness);
        for (int node = 0; node < size; node++)
        {
            softness[node] = 1 / softness[node];
        }

        double value = program.Evaluate(Points, gradient, Radial);
        float scale = 1;
        for (int step = 0; step < steps; step++)
        {
            ChooseDirection(size, stored, scale);
            Promise = Dot(gradient, direction, size);
            if (!(Promise > enough))
            {
                break;
            }

            double reached;
            for (float length = 1; ; length *= 0.3f)
            {
                for (int node = 0; node < size; node++)
                {
                    Point moved = VectorProgram.Add(Points[node], length, direction[node]);
                    trial[node] = moved * (1 / MathF.Sqrt(Vector512.Dot(moved, moved)));
                }

                evaluations++;
                reached = program.Evaluate(trial, trialGradient, trialRadial);

                // Floats cannot resolve a small gain, so a slope that is still upward also counts as one.
                if (reached > value || Dot(trialGradient, direction, size) > 0 || length < 0.01f)
                {
                    break;
                }
            }

            int slot = stored % Memory;
            Point bend = default, softened = default;
            for (int node = 0; node < size; node++)
            {
                Point move = moves[slot][node] = trial[node] - Points[node], change = changes[slot][node] = gradient[node] - trialGradient[node];
                bend = Vector512.FusedMultiplyAdd(move, change, bend);
                softened = Vector512.FusedMultiplyAdd(change * softness[node], change, softened);
            }

            curvature[slot] = Vector512.Sum(bend);
            (stored, scale) = curvature[slot] > 1e-20f ? (stored + 1, curvature[slot] / Vector512.Sum(softened)) : (0, 2 * scale);
            (Points, trial, gradient, trialGradient, Radial, trialRadial, value) = (trial, Points, trialGradient, gradient, trialRadial, Radial, reached);
        }

        return evaluations;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Dot(Point[] one, Point[] other, int size)
    {
        Point even = default, odd = size % 2 == 1 ? one[size - 1] * other[size - 1] : default;
        for (int node = 0; node + 1 < size; node += 2)
        {
            even = Vector512.FusedMultiplyAdd(one[node], other[node], even);
            odd = Vector512.FusedMultiplyAdd(one[node + 1], other[node + 1], odd);
        }

        return Vector512.Sum(even + odd);
    }

    /// <summary>The two-loop recursion.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ChooseDirection(int size, int stored, float scale)
    {
        Array.Copy(gradient, direction, size);
        int oldest = Math.Max(0, stored - Memory);
        for (int age = stored - 1; age >= oldest; age--)
        {
            int slot = age % Memory;
            weight[slot] = Dot(moves[slot], direction, size) / curvature[slot];
            AddToDirection(-weight[slot], changes[slot], size);
        }

        for (int node = 0; node < size; node++)
        {
            direction[node] *= scale * softness[node];
        }

        for (int age = oldest; age < stored; age++)
        {
            int slot = age % Memory;
            AddToDirection(weight[slot] - Dot(changes[slot], direction, size) / curvature[slot], moves[slot], size);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddToDirection(float times, Point[] points, int size)
    {
        Point[] direction = this.direction;
        for (int node = 0; node < size; node++)
        {
            direction[node] = VectorProgram.Add(direction[node], times, points[node]);
        }
    }
}
