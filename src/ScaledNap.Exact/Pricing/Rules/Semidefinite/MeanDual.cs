using System.Runtime.InteropServices;
using ScaledNap.Exact.Numerics;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.Pricing.Rules.Semidefinite;

/// <summary>
/// A running mean of the multipliers and diagonals of successive rounds. Each round's matrix has a few slightly
/// negative directions, and different ones each time, so their mean factorises sooner than any one of them.
/// </summary>
internal sealed class MeanDual(VectorProgram program, bool remembers)
{
    private const double MaxMemory = 0.8;

    private readonly List<Triangle> triangles = [];

    private readonly Rows pairs = program.NewMatrix();
    private readonly Rows[] sizes = Array.ConvertAll(program.Sizes, _ => new Rows(2, program.Width));

    private readonly double[] cuts = new double[program.Cuts.Values.Length];

    public double[] Diagonal { get; } = new double[program.Size];

    public double Bound { get; private set; }

    /// <summary>The rounds in a row with a negative bound. Only those are worth averaging.</summary>
    public int Rounds { get; set; }

    /// <summary>Whether it holds more than the latest round.</summary>
    public bool IsAverage => remembers && Rounds > 1;

    public void Add(double[] diagonal, double bound)
    {
        double kept = remembers && bound < 0 ? Math.Min(MaxMemory, Rounds / (Rounds + 2.0)) : 0;
        double added = (1 - kept) * program.Unit;
        Rounds = bound < 0 ? Rounds + 1 : 0;
        if (kept == 0)
        {
            triangles.Clear();
            Array.Clear(Diagonal);
            Array.Clear(cuts);
            Bound = 0;
        }

        Bound = kept * Bound + added * bound;
        pairs.Mix((float)kept, (float)added, program.Pairs.Values);
        foreach ((Rows mean, SizeMultipliers latest) in sizes.Zip(program.Sizes))
        {
            mean.Mix((float)kept, (float)added, latest.Values);
        }

        for (int node = 0; node < program.Size; node++)
        {
            Diagonal[node] = kept * Diagonal[node] + added * diagonal[node];
        }

        for (int index = 0; index < cuts.Length; index++)
        {
            cuts[index] = kept * cuts[index] + (1 - kept) * program.Cuts.Values[index];
        }

        foreach (ref Triangle triangle in CollectionsMarshal.AsSpan(triangles))
        {
            triangle.Multiplier *= (float)kept;
        }

        foreach (Triangle triangle in CollectionsMarshal.AsSpan(program.Triangles))
        {
            triangles.Add(triangle with { Multiplier = (float)(triangle.Multiplier * added) });
        }
    }

    public SetCharge[] Charges() => program.Cuts.ForKernel(cuts);

    /// <summary>In units of weight, as the kernel takes them.</summary>
    public SizeProducts SizeProducts()
    {
        double[] On(int side) =>
            Array.FindIndex(program.Sizes, each => each.Side == side) is >= 0 and int at
                ? program.Sizes[at].ForKernel(sizes[at])
                : [];
        return new SizeProducts(On(1), On(-1));
    }

    /// <summary>In the same units. A triangle stands once for each round that had it.
    /// </summary>
    public void WriteTriangles(List<Triangle> all)
    {
        all.Clear();
        all.AddRange(triangles);
        for (int node = 1; node < program.Anchor; node++)
        {
            for (int other = 0; other < node; other++)
            {
                if (pairs[node, other] > 0)
                {
                    all.Add(new Triangle(node, other, program.Anchor, 1, 1, pairs[node, other]));
                }
            }
        }
    }
}
