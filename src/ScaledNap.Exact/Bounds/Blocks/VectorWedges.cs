using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ScaledNap.Exact.Numerics;
using ScaledNap.Proofs;

namespace ScaledNap.Exact.Bounds.Blocks;

/// <summary>
/// The wedges (y_apex − y_left)·(y_apex − y_right) ≥ 0 along a band's edges that its vectors have broken, with their
/// multipliers. A wedge without a right node takes the zero vector for it.
/// </summary>
internal sealed class VectorWedges(BandGraph graph, int rank)
{
    /// <summary>How hard a broken wedge pushes back, against its nodes' strength for each of their wedges.</summary>
    private const float Penalty = 1;
    private const int MaxPerNode = 8;
    private const int NewPerNode = 2;

    /// <summary>The partners that are tried for each arc.</summary>
    private const int Tries = 6;

    private readonly List<Wedge> wedges = [];
    private readonly HashSet<(int, int, int)> present = [];
    private readonly int[] counts = new int[graph.Size];
    private readonly float[] toLeft = new float[rank];
    private readonly float[] toRight = new float[rank];
    private readonly float[] zero = new float[rank];
    private readonly float[] unused = new float[rank];
    private readonly SeededRandom random = new(1);

    /// <summary>With multipliers in the band's unit.</summary>
    public IReadOnlyList<Wedge> All => wedges;

    /// <summary>For each node, how much its wedges stiffened the latest step.</summary>
    public float[] Load { get; } = new float[graph.Size];

    public long Work => wedges.Count * (25L + rank / 2);

    /// <summary>Adds the wedges' part of A·vectors, and moves the multipliers by this share of their step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(Rows vectors, float[] squares, float leastSquare, float pace, Rows gradient)
    {
        Array.Clear(Load);
        foreach (ref Wedge wedge in CollectionsMarshal.AsSpan(wedges))
        {
            (int apex, int left, int right, float multiplier) = wedge;
            bool hasRight = right != Wedge.NoNode;
            int third = hasRight ? right : left;
            float room = Room(vectors[apex], vectors[left], hasRight ? vectors[right] : zero);
            float share = Math.Min(ShareOf(apex), Math.Min(ShareOf(left), ShareOf(third)));
            float size = leastSquare + Math.Max(squares[apex], Math.Max(squares[left], squares[third]));
            float force = Math.Max(0, multiplier - Penalty * share / size * room);
            wedge = wedge with { Multiplier = multiplier + pace * (force - multiplier) };
            if (force > 0)
            {
                Push(force / 2, gradient[apex], gradient[left], hasRight ? gradient[right] : unused);
                Load[apex] += force;
                Load[left] += force;
                Load[third] += force;
            }
        }
    }

    /// <summary>Drops the idle wedges, and adds the most broken one along each arc. Returns the work done.</summary>
    public long Separate(Rows vectors, float[] squares, float leastSquare)
    {
        wedges.RemoveAll(wedge => wedge.Multiplier < 1e-3f * ShareOf(wedge.Apex) && Forget(wedge));
        var broken = new List<Wedge>();
        long work = 0;
        for (int apex = 0; apex < graph.Size; apex++)
        {
            work += AddBrokenAt(apex, vectors, squares[apex], leastSquare, broken);
        }

        int room = Math.Min(graph.Size * NewPerNode, MaxPerNode * graph.Size - wedges.Count);
        foreach (Wedge wedge in broken.OrderByDescending(wedge => wedge.Multiplier).Where(Remember).Take(room))
        {
            wedges.Add(wedge with { Multiplier = 0 });
        }

        return work + 100L * broken.Count;
    }

    /// <summary>The multiplier of a broken wedge says how much it matters, until it is added.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long AddBrokenAt(int apex, Rows vectors, float square, float leastSquare, List<Wedge> broken)
    {
        Adjacency links = graph.Region.Links;
        int first = links.Offsets[apex];
        int degree = links.Offsets[apex + 1] - first;
        for (int arc = first; arc < first + degree; arc++)
        {
            int left = links.Neighbours[arc];
            float along = graph.Weights[arc] > 0 ? Rows.Dot(vectors[apex], vectors[left]) : 0;
            if (along < 0.3f * square)
            {
                continue;
            }

            var worst = new Wedge(apex, left, Wedge.NoNode, (along - square) * graph.Weights[arc]);
            for (
                int tries = 0, at = random.Next(degree);
                tries < Math.Min(Tries, degree);
                tries++, at = (at + 1) % degree
            )
            {
                int right = links.Neighbours[first + at];
                float lack =
                    -Room(vectors[apex], vectors[left], vectors[right])
                    * Math.Min(graph.Weights[arc], graph.Weights[first + at]);
                if (lack > worst.Multiplier && right != left)
                {
                    worst = new Wedge(apex, Math.Min(left, right), Math.Max(left, right), lack);
                }
            }

            if (worst.Multiplier > 0.02f * (square + leastSquare) * graph.Weights[arc])
            {
                broken.Add(worst);
            }
        }

        return (long)degree * (1 + Math.Min(Tries, degree)) * (8 + rank / 5);
    }

    private float ShareOf(int node) => graph.Strengths[node] / (1 + counts[node]);

    private bool Remember(Wedge wedge) => present.Add((wedge.Apex, wedge.Left, wedge.Right)) && Count(wedge, 1);

    private bool Forget(Wedge wedge) => present.Remove((wedge.Apex, wedge.Left, wedge.Right)) && Count(wedge, -1);

    private bool Count(Wedge wedge, int change)
    {
        counts[wedge.Apex] += change;
        counts[wedge.Left] += change;
        if (wedge.Right != Wedge.NoNode)
        {
            counts[wedge.Right] += change;
        }

        return true;
    }

    /// <summary>Leaves the two differences for <see cref="Push"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Room(Span<float> apex, Span<float> left, Span<float> right)
    {
        Rows.Subtract(apex, left, toLeft);
        Rows.Subtract(apex, right, toRight);
        return Rows.Dot(toLeft, toRight);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Push(float force, Span<float> apex, Span<float> left, Span<float> right)
    {
        Rows.Add(apex, -force, toLeft);
        Rows.Add(apex, -force, toRight);
        Rows.Add(left, force, toRight);
        Rows.Add(right, force, toLeft);
    }
}
