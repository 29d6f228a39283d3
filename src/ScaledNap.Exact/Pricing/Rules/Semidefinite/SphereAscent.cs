using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ScaledNap.Exact.Pricing.Rules.Semidefinite;

/// <summary>Limited-memory BFGS on unit vectors, which climbs a <see cref="VectorProgram"/>.</summary>
internal sealed class SphereAscent(VectorProgram program, int capacity)
{
    private const int Memory = 4;

    private readonly Point[][] moves = [.. Enumerable.Range(0, Memory).Select(_ => new Point[capacity])];
    private readonly Point[][] changes = [.. Enumerable.Range(0, Memory).Select(_ => new Point[capacity])];
    private readonly float[] curvature = new float[Memory];
    private readonly float[] weight = new float[Memory];
    private readonly float[] softness = new float[capacity];
    private readonly Point[] direction = new Point[capacity];
    private Point[] gradient = new Point[capacity];
    private Point[] trial = new Point[capacity];
    private Point[] trialGradient = new Point[capacity];
    private int stored;
    private int evaluations;
    private float scale;
    private float[] trialRadial = new float[capacity];

    public Point[] Points { get; private set; } = new Point[capacity];

    /// <summary>The part of the gradient at <see cref="Points"/> that is across the spheres.</summary>
    public float[] Radial { get; private set; } = new float[capacity];

    /// <summary>About how much more another step would have gained.</summary>
    public double Promise { get; private set; }

    /// <summary>
    /// Takes up to this many steps, fewer once they promise less than <paramref name="enough"/>. Returns the
    /// evaluations made.
    /// </summary>
    /// <remarks>
    /// After a small change to the program it <paramref name="resumes"/> with the curvature that it has learnt.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Climb(int steps, double enough, bool resumes)
    {
        int size = program.Size;
        evaluations = 1;
        if (!resumes)
        {
            stored = 0;
            scale = 1;
        }

        program.Stiffness(softness);
        for (int node = 0; node < size; node++)
        {
            softness[node] = 1 / softness[node];
        }

        double value = program.Evaluate(Points, gradient, Radial);
        for (int step = 0; step < steps; step++)
        {
            ChooseDirection(size);
            Promise = Dot(gradient, direction, size);
            if (!(Promise > enough))
            {
                break;
            }

            value = SearchLine(value, size);
            LearnCurvature(size);
            MoveToTrial();
        }

        return evaluations;
    }

    /// <summary>Shortens the step along the direction until it gains, and returns the value at the trial.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double SearchLine(double value, int size)
    {
        for (float length = 1; ; length *= 0.3f)
        {
            for (int node = 0; node < size; node++)
            {
                trial[node] = Points[node].Plus(length, direction[node]).Normalised();
            }

            evaluations++;
            double reached = program.Evaluate(trial, trialGradient, trialRadial);

            // Floats cannot resolve a small gain, so a slope that is still upward also counts as one.
            if (reached > value || Dot(trialGradient, direction, size) > 0 || length < 0.01f)
            {
                return reached;
            }
        }
    }

    /// <summary>Stores the move and its change of gradient. One that bends the wrong way clears the memory.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LearnCurvature(int size)
    {
        int slot = stored % Memory;
        Vector512<float> bend = default;
        Vector512<float> softened = default;
        for (int node = 0; node < size; node++)
        {
            Point move = trial[node] - Points[node];
            Point change = gradient[node] - trialGradient[node];
            moves[slot][node] = move;
            changes[slot][node] = change;
            bend += move.Products(change);
            softened += softness[node] * change.Products(change);
        }

        curvature[slot] = Vector512.Sum(bend);
        if (curvature[slot] > 1e-20f)
        {
            stored++;
            scale = curvature[slot] / Vector512.Sum(softened);
        }
        else
        {
            stored = 0;
            scale *= 2;
        }
    }

    private void MoveToTrial()
    {
        (Points, trial) = (trial, Points);
        (gradient, trialGradient) = (trialGradient, gradient);
        (Radial, trialRadial) = (trialRadial, Radial);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Dot(Point[] one, Point[] other, int size)
    {
        Vector512<float> products = default;
        for (int node = 0; node < size; node++)
        {
            products += one[node].Products(other[node]);
        }

        return Vector512.Sum(products);
    }

    /// <summary>The two-loop recursion.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ChooseDirection(int size)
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
            direction[node] = scale * softness[node] * direction[node];
        }

        for (int age = oldest; age < stored; age++)
        {
            int slot = age % Memory;
            float along = Dot(changes[slot], direction, size) / curvature[slot];
            AddToDirection(weight[slot] - along, moves[slot], size);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddToDirection(float times, Point[] points, int size)
    {
        Point[] direction = this.direction;
        for (int node = 0; node < size; node++)
        {
            direction[node] = direction[node].Plus(times, points[node]);
        }
    }
}
