using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.Pricing.Rules.Semidefinite;

/// <summary>
/// A case's quadratic form with each sign relaxed to a unit <see cref="Point"/>, and the triangles as an augmented
/// Lagrangian. Values are in units of the mean edge weight, so that one penalty suits every graph.
/// </summary>
internal sealed class VectorProgram(CaseTerms terms, FreeGraph graph, int capacity)
{
    private const float Penalty = 1.5f;

    private readonly float[] linear = new float[capacity];
    private readonly float[] volume = new float[capacity];
    private readonly float[] factor = new float[capacity];
    private readonly float[] coupling = new float[graph.Heads.Length];
    private double constant;

    public QuadraticForm Form { get; } = new(terms);

    public int Size { get; private set; }

    public double Unit { get; private set; }

    public List<Triangle> Triangles { get; } = [];

    public long WorkPerEvaluation => 4 * terms.EdgeCount + 8 * Triangles.Count + 100 * Size;

    public void Load()
    {
        Form.Load();
        Triangles.Clear();
        Size = terms.Size + 1;
        Unit = 0;
        for (int edge = 0; edge < terms.EdgeCount; edge++)
        {
            Unit += terms.Weight[edge] / terms.EdgeCount;
        }

        for (int edge = 0; edge < terms.EdgeCount; edge++)
        {
            int arc = graph.ArcOfEdge[edge];
            coupling[arc] = (float)(terms.Weight[edge] / 2 / Unit);
            coupling[graph.Reverse[arc]] = coupling[arc];
        }

        constant = Form.Constant / Unit;
        for (int node = 0; node < Size; node++)
        {
            linear[node] = (float)(Form.Linear[node] / Unit);
            volume[node] = (float)(Form.Volume[node] / Unit);
            factor[node] = (float)Form.Factor[node];
            constant += Form.Volume[node] * Form.Factor[node] / Unit;
        }
    }

    /// <summary>About how sharply the value bends in each vector, to scale the steps by.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Stiffness(float[] stiffness)
    {
        Array.Copy(volume, stiffness, Size);

        // The anchor stays put: its share of the volume would make it by far the stiffest.
        stiffness[Size - 1] = float.PositiveInfinity;
        const float Share = Penalty / 2;
        foreach (ref Triangle triangle in CollectionsMarshal.AsSpan(Triangles))
        {
            stiffness[triangle.First] += Share;
            stiffness[triangle.Second] += Share;
            stiffness[triangle.Third] += Share;
        }
    }

    /// <summary>
    /// The augmented Lagrangian, and its gradient along the spheres. <paramref name="radial"/> gets the part that was
    /// across them.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Evaluate(Point[] points, Point[] gradient, float[] radial)
    {
        double objective = EvaluateForm(points, gradient);
        double penalties = AddTriangles(points, gradient);
        for (int node = 0; node < Size; node++)
        {
            radial[node] = gradient[node].Dot(points[node]);
            gradient[node] = gradient[node].Plus(-radial[node], points[node]);
        }

        return objective + penalties / (2 * Penalty);
    }

    /// <summary>Writes the gradient of the quadratic form, and returns its value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double EvaluateForm(Point[] points, Point[] gradient)
    {
        int anchor = Size - 1;
        Point volumeSum = default;
        Point factorSum = default;
        Point linearSum = default;
        Point anchorPoint = points[anchor];
        for (int node = 0; node < Size; node++)
        {
            volumeSum = volumeSum.Plus(volume[node], points[node]);
            factorSum = factorSum.Plus(factor[node], points[node]);
            linearSum = linearSum.Plus(linear[node], points[node]);
        }

        int[] offsets = graph.Offsets;
        int[] heads = graph.Heads;
        float[] coupling = this.coupling;
        Vector512<float> products = default;
        for (int node = 0; node < Size; node++)
        {
            Point point = points[node];
            Point sum = (volume[node] * factorSum)
                .Plus(factor[node], volumeSum)
                .Plus(-2 * volume[node] * factor[node], point);
            Point other = node == anchor ? linearSum : linear[node] * anchorPoint;
            int arc = offsets[node];
            int end = node == anchor ? arc : offsets[node + 1];

            // Two sums take the arcs in turn, so that neither waits for the other.
            for (; arc + 1 < end; arc += 2)
            {
                sum = sum.Plus(coupling[arc], points[heads[arc]]);
                other = other.Plus(coupling[arc + 1], points[heads[arc + 1]]);
            }

            sum += other;
            if (arc < end)
            {
                sum = sum.Plus(coupling[arc], points[heads[arc]]);
            }

            gradient[node] = sum;
            products += sum.Products(point);
        }

        return constant + Vector512.Sum(products) / 2.0;
    }

    /// <summary>Adds each triangle's pull to the gradient, and returns Σ (multiplier² − pull²).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double AddTriangles(Point[] points, Point[] gradient)
    {
        double penalties = 0;
        foreach (ref Triangle triangle in CollectionsMarshal.AsSpan(Triangles))
        {
            Point sum = Sum(triangle, points);
            float pull = float.MaxNative(0, triangle.Multiplier + Penalty / 2 - Penalty / 2 * sum.Dot(sum));
            penalties += (triangle.Multiplier - pull) * (triangle.Multiplier + pull);
            sum = pull * sum;
            gradient[triangle.First] += sum;
            gradient[triangle.Second] = gradient[triangle.Second].Plus(triangle.SecondSign, sum);
            gradient[triangle.Third] = gradient[triangle.Third].Plus(triangle.ThirdSign, sum);
        }

        return penalties;
    }

    /// <summary>
    /// Moves the multipliers to the pulls of the last evaluation, drops the triangles without one, and writes the
    /// diagonal at which the vectors are stationary. Returns the bound that these give if the kernel's matrix
    /// factorises.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double UpdateMultipliers(Point[] points, float[] radial, double[] diagonal)
    {
        double bound = constant;
        for (int node = 0; node < Size; node++)
        {
            diagonal[node] = radial[node] / 2.0;
        }

        Span<Triangle> triangles = CollectionsMarshal.AsSpan(Triangles);
        int kept = 0;
        foreach (Triangle triangle in triangles)
        {
            Point sum = Sum(triangle, points);
            float pull = triangle.Multiplier + Penalty / 2 - Penalty / 2 * sum.Dot(sum);
            if (pull > 0)
            {
                triangles[kept] = triangle with { Multiplier = pull };
                kept++;
                bound += pull;
                diagonal[triangle.First] -= pull / 2.0;
                diagonal[triangle.Second] -= pull / 2.0;
                diagonal[triangle.Third] -= pull / 2.0;
            }
        }

        CollectionsMarshal.SetCount(Triangles, kept);
        for (int node = 0; node < Size; node++)
        {
            bound += diagonal[node];
        }

        return bound;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Point Sum(in Triangle triangle, Point[] points) =>
        points[triangle.First]
            .Plus(triangle.SecondSign, points[triangle.Second])
            .Plus(triangle.ThirdSign, points[triangle.Third]);
}
