using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ScaledNap.Exact.Numerics;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.Pricing.Rules.Semidefinite;

/// <summary>
/// A case's quadratic form with each sign relaxed to a unit vector, and the inequalities as an augmented Lagrangian.
/// All of it is a function of the vectors' products Z. Values are in units of the mean edge weight, so that one penalty
/// suits every graph.
/// </summary>
internal sealed class VectorProgram
{
    private const float Penalty = 0.4f;

    /// <summary>
    /// A triangle bends its corners in one direction of many, so it counts for a part of its penalty.
    /// </summary>
    private const float StiffnessOfTriangle = 0.06f;

    private readonly float[] volume;

    /// <summary>The form is constant + Σ formᵢⱼ·Zᵢⱼ, with nothing on the diagonal.</summary>
    private readonly Rows form;

    /// <summary>The same with the pulls of the inequalities.</summary>
    private readonly Rows pulled;
    private readonly double constant;

    public VectorProgram(CaseTerms terms, QuadraticForm quadratic, Settings settings)
    {
        Size = terms.Size + 1;
        form = NewMatrix();
        pulled = NewMatrix();
        Products = NewMatrix();
        Pairs = new PairMultipliers(NewMatrix(), Anchor);
        for (int edge = 0; edge < terms.EdgeCount; edge++)
        {
            Unit += terms.Weight[edge] / terms.EdgeCount;
        }

        volume = new float[Width];
        var factor = new float[Width];
        for (int node = 0; node < Size; node++)
        {
            volume[node] = (float)(quadratic.Volume[node] / Unit);
            factor[node] = (float)quadratic.Factor[node];
        }

        constant =
            quadratic.Constant / Unit + Add(new Product([.. quadratic.Volume[..Size]], [.. quadratic.Factor[..Size]]));

        for (int node = 0; node < Anchor; node++)
        {
            form.AddToPair(node, Anchor, (float)(quadratic.Linear[node] / Unit / 2));
        }

        for (int edge = 0; edge < terms.EdgeCount; edge++)
        {
            form.AddToPair(terms.Tail[edge], terms.Head[edge], (float)(terms.Weight[edge] / Unit / 4));
        }

        Pairs.Start(volume, factor);
        constant += quadratic.Imbalance is Product square ? Add(square) : 0;
        Sizes = settings.Uses(Mechanism.SizeProducts) ? [.. SizeMultipliers.For(terms, volume)] : [];
        Cuts = new CutMultipliers(
            terms,
            Unit,
            settings.Uses(Mechanism.CutCharges) ? UnpaidSet.PricesIn(terms.Case) : []
        );
    }

    public int Size { get; }

    public int Anchor => Size - 1;

    public int Width => Rows.Padded(Size);

    public double Unit { get; }

    /// <summary>Z at the latest evaluation.</summary>
    public Rows Products { get; }

    public PairMultipliers Pairs { get; }

    public SizeMultipliers[] Sizes { get; }

    public CutMultipliers Cuts { get; }

    public List<Triangle> Triangles { get; } = [];

    public long WorkPerEvaluation(int axes) =>
        2000
        + (long)Size * Width * (axes + 10 + 6 * Sizes.Length) / 30
        + 3 * Triangles.Count
        + 12 * Cuts.Values.Length
        + Width * axes;

    public Rows NewMatrix() => new(Size, Width);

    /// <summary>About how sharply the value bends in each vector, to scale the steps by.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Stiffness(float[] stiffness, float[] radial)
    {
        for (int node = 0; node < Anchor; node++)
        {
            stiffness[node] = Math.Max(volume[node], (float)(0.5 / Unit)) + Math.Abs(radial[node]) / 2;
        }

        // The anchor stays put: its share of the volume would make it by far the stiffest.
        stiffness.AsSpan(Anchor).Fill(float.PositiveInfinity);

        foreach (ref Triangle triangle in CollectionsMarshal.AsSpan(Triangles))
        {
            stiffness[triangle.First] += StiffnessOfTriangle;
            stiffness[triangle.Second] += StiffnessOfTriangle;
            stiffness[triangle.Third] += StiffnessOfTriangle;
        }
    }

    /// <summary>
    /// The augmented Lagrangian, and its gradient along the spheres. <paramref name="radial"/> gets the part that was
    /// across them.
    /// </summary>
    public double Evaluate(Rows points, Rows gradient, float[] radial)
    {
        Products.Clear();
        MatrixProducts.Add(Products.Cells, points.Cells, (1, Width), points.Cells, Width);
        double value = constant + Pairs.AddPulls(Products, form, pulled) + AddTriangles();
        value += Cuts.AddPulls(Products, pulled);
        foreach (SizeMultipliers sizes in Sizes)
        {
            value += sizes.AddPulls(Products, pulled);
        }

        for (int node = 0; node < Size; node++)
        {
            value += Rows.Dot(form[node], Products[node]);
        }

        gradient.Clear();
        MatrixProducts.Add(gradient.Cells, points.Cells, (Width, 1), pulled.Cells, Width);
        Rows.Scale(gradient.Cells, 2);
        Vectors.Products(gradient, points, radial);
        Vectors.Subtract(gradient, radial, points);
        return value;
    }

    /// <summary>
    /// Moves the multipliers to the pulls of the last evaluation, drops the triangles without one, and writes the
    /// diagonal at which the vectors are stationary. Returns the bound that these give if the kernel's matrix
    /// factorises.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double UpdateMultipliers(float[] radial, double[] diagonal)
    {
        double bound = constant + Pairs.Update(Products) + Cuts.Update() + Sizes.Sum(sizes => sizes.Update());
        Span<Triangle> triangles = CollectionsMarshal.AsSpan(Triangles);
        int kept = 0;
        foreach (Triangle triangle in triangles)
        {
            float pull = PullOf(triangle);
            if (pull > 0)
            {
                triangles[kept] = triangle with { Multiplier = pull };
                kept++;
                bound += pull;
            }
        }

        CollectionsMarshal.SetCount(Triangles, kept);
        for (int node = 0; node < Size; node++)
        {
            diagonal[node] = radial[node] / 2.0;
            bound += diagonal[node];
        }

        return bound;
    }

    /// <summary>Adds a product to the form, and returns its constant part.</summary>
    private double Add(Product product)
    {
        var left = new float[Width];
        var right = new float[Width];
        for (int sign = 0; sign < Size; sign++)
        {
            left[sign] = (float)(product.Left[sign] / Unit);
            right[sign] = (float)product.Right[sign];
        }

        for (int sign = 0; sign < Size; sign++)
        {
            Rows.Add(form[sign], left[sign] / 2, right);
            Rows.Add(form[sign], right[sign] / 2, left);
            form[sign, sign] = 0;
        }

        return product.Left.Zip(product.Right, (one, other) => one * other / Unit).Sum();
    }

    /// <summary>Adds half of each triangle's pull to its three pairs, and returns their part of the value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double AddTriangles()
    {
        double penalties = 0;
        foreach (ref Triangle triangle in CollectionsMarshal.AsSpan(Triangles))
        {
            float pull = PullOf(triangle);
            penalties += (triangle.Multiplier - pull) * (triangle.Multiplier + pull);
            pulled.AddToPair(triangle.First, triangle.Second, pull / 2 * triangle.SecondSign);
            pulled.AddToPair(triangle.First, triangle.Third, pull / 2 * triangle.ThirdSign);
            pulled.AddToPair(triangle.Second, triangle.Third, pull / 2 * triangle.SecondSign * triangle.ThirdSign);
        }

        return penalties / (2 * Penalty);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float PullOf(in Triangle triangle)
    {
        float toThird =
            Products[triangle.First, triangle.Third] + triangle.SecondSign * Products[triangle.Second, triangle.Third];
        float room = 1 + triangle.SecondSign * Products[triangle.First, triangle.Second] + triangle.ThirdSign * toThird;
        return float.MaxNative(0, triangle.Multiplier - Penalty * room);
    }
}
