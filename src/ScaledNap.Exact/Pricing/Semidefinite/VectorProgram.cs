using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using ScaledNap.Proofs.Kernel;
using Point = System.Runtime.Intrinsics.Vector512<float>;

namespace ScaledNap.Exact.Pricing.Semidefinite;

/// <summary>
/// A case's quadratic form with each sign relaxed to a unit vector of 16 floats, and the triangles as an augmented Lagrangian.
/// Values are in units of the mean edge weight, so that one penalty suits every graph.
/// </summary>
internal sealed class VectorProgram(CaseTerms terms, FreeGraph graph, int capacity)
{
    private readonly float[] linear = new float[capacity], volume = new float[capacity], factor = new float[capacity];
    private readonly float[] coupling = new float[graph.Heads.Length];
    private double constant;

    public QuadraticForm Form { get; } = new(terms);

    public int Size { get; private set; }

    public double Unit { get; private set; }

    public List<Triangle> Triangles { get; } = [];

    public float Penalty { get; set; }

    /// <summary>The form alone, at the vectors last evaluated.</summary>
    public double Objective { get; private set; }

    public long WorkPerEvaluation => 2 * terms.EdgeCount + 3 * Triangles.Count + 25 * Size;

    public void Load()
    {
        Form.Load();
        Size = terms.Size + 1;
        Unit = 0;
        for (int edge = 0; edge < terms.EdgeCount; edge++)
        {
            Unit += terms.Weight[edge] / terms.EdgeCount;
        }

        for (int edge = 0; edge < terms.EdgeCount; edge++)
        {
            coupling[graph.ArcOfEdge[edge]] = coupling[graph.Reverse[graph.ArcOfEdge[edge]]] = (float)(terms.Weight[edge] / 2 / Unit);
        }

        constant = Form.Constant / Unit;
        for (int node = 0; node < Size; node++)
        {
            (linear[node], volume[node], factor[node]) = ((float)(Form.Linear[node] / Unit), (float)(Form.Volume[node] / Unit), (float)Form.Factor[node]);
            constant += Form.Volume[node] * Form.Factor[node] / Unit;
        }
    }

    /// <summary>About how sharply the value bends in each vector, to scale the steps by.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Stiffness(Span<float> stiffness)
    {
        stiffness[Size - 1] = 0.1f;
        for (int node = 0; node < Size - 1; node++)
        {
            stiffness[node] = volume[node] * (float)Tune.S1 + Math.Abs(linear[node]) * (float)Tune.S2;
            stiffness[Size - 1] += stiffness[node] * (float)Tune.S3;
        }

        float share = Penalty * (float)Tune.S4;
        foreach (ref Triangle triangle in CollectionsMarshal.AsSpan(Triangles))
        {
            stiffness[triangle.First] += share;
            stiffness[triangle.Second] += share;
            stiffness[triangle.Third] += share;
        }
    }

    /// <summary>The augmented Lagrangian, and its gradient along the spheres. <paramref name="radial"/> gets the part that was across them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Evaluate(Point[] points, Point[] gradient, float[] radial)
    {
        int anchor = Size - 1;
        Point volumeSum = default, factorSum = default, linearSum = default, anchorPoint = points[anchor];
        for (int node = 0; node < Size; node++)
        {
            volumeSum = Add(volumeSum, volume[node], points[node]);
            factorSum = Add(factorSum, factor[node], points[node]);
            linearSum = Add(linearSum, linear[node], points[node]);
        }

        (int[] offsets, int[] heads, float[] coupling) = (graph.Offsets, graph.Heads, this.coupling);
        Point products = default;
        for (int node = 0; node < Size; node++)
        {
            Point point = points[node];
            Point sum = Add(Add(volume[node] * factorSum, factor[node], volumeSum), -2 * volume[node] * factor[node], point);
            Point other = node == anchor ? linearSum : linear[node] * anchorPoint;
            int arc = offsets[node], end = node == anchor ? arc : offsets[node + 1];
            for (; arc + 1 < end; arc += 2)
            {
                sum = Add(sum, coupling[arc], points[heads[arc]]);
                other = Add(other, coupling[arc + 1], points[heads[arc + 1]]);
            }

            gradient[node] = sum = arc < end ? Add(sum + other, coupling[arc], points[heads[arc]]) : sum + other;
            products = Vector512.FusedMultiplyAdd(sum, point, products);
        }

        Objective = constant + Vector512.Sum(products) / 2.0;
        double penalties = 0;
        float halfPenalty = Penalty / 2;
        foreach (ref Triangle triangle in CollectionsMarshal.AsSpan(Triangles))
        {
            Point sum = Sum(triangle, points);
            float pull = float.MaxNative(0, triangle.Multiplier + halfPenalty - halfPenalty * Vector512.Dot(sum, sum));
            penalties += (triangle.Multiplier - pull) * (triangle.Multiplier + pull);
            sum *= pull;
            gradient[triangle.First] += sum;
            gradient[triangle.Second] = Add(gradient[triangle.Second], triangle.SecondSign, sum);
            gradient[triangle.Third] = Add(gradient[triangle.Third], triangle.ThirdSign, sum);
        }

        for (int node = 0; node < Size; node++)
        {
            radial[node] = Vector512.Dot(gradient[node], points[node]);
            gradient[node] = Add(gradient[node], -radial[node], points[node]);
        }

        return Objective + penalties / (2 * Penalty);
    }

    /// <summary>
    /// Moves the multipliers to the pulls of the last evaluation, drops the triangles without one, and writes the diagonal at which
    /// the vectors are stationary. Returns the bound that these give if the kernel's matrix factorises.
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
            float pull = triangle.Multiplier + Penalty / 2 - Penalty / 2 * Vector512.Dot(sum, sum);
            if (pull > 0)
            {
                triangles[kept++] = triangle with { Multiplier = pull };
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
    public static Point Add(Point sum, float times, Point point) => Vector512.FusedMultiplyAdd(Vector512.Create(times), point, sum);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Point Sum(in Triangle triangle, Point[] points) =>
        Add(Add(points[triangle.First], triangle.SecondSign, points[triangle.Second]), triangle.ThirdSign, points[triangle.Third]);
}
