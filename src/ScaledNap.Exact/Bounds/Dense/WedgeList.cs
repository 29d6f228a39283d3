using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using ScaledNap.Exact.Numerics;
using ScaledNap.Proofs;
using ScaledNap.Proofs.Kernel;
using Block = System.Runtime.Intrinsics.Vector512<float>;

namespace ScaledNap.Exact.Bounds.Dense;

/// <summary>
/// The inequalities Y_aa − Y_al − Y_ar + Y_lr ≥ 0 that one band has found broken, with their multipliers.
/// </summary>
internal sealed class WedgeList(Network network, float[] roots)
{
    private const int MaxPerNode = 60;

    private readonly float[] inverseRoots = Array.ConvertAll(roots, root => root > 0 ? 1 / root : 0);
    private readonly List<Wedge> wedges = [];
    private readonly HashSet<long> present = [];

    private bool HasRoom => wedges.Count < MaxPerNode * network.NodeCount;

    /// <summary>
    /// Gives each wedge in turn the multiplier that leaves the least residual. Returns the work done.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Sweep(SymmetricMatrix residual)
    {
        foreach (ref Wedge wedge in CollectionsMarshal.AsSpan(wedges))
        {
            (int apex, int left, int right, float multiplier) = wedge;
            float own = inverseRoots[apex] * inverseRoots[apex];
            float toLeft = inverseRoots[apex] * inverseRoots[left];
            float toRight = inverseRoots[apex] * inverseRoots[right];
            float across = inverseRoots[left] * inverseRoots[right];
            float room =
                own * residual[apex, apex]
                - toLeft * residual[apex, left]
                - toRight * residual[apex, right]
                + across * residual[left, right];
            float squaredNorm = own * own + (toLeft * toLeft + toRight * toRight + across * across) / 2;
            float change = float.MaxNative(-multiplier, -room / squaredNorm);
            if (change != 0)
            {
                wedge = wedge with { Multiplier = multiplier + change };
                residual[apex, apex] += change * own;
                residual.AddToPair(apex, left, -change * toLeft / 2);
                residual.AddToPair(apex, right, -change * toRight / 2);
                residual.AddToPair(left, right, change * across / 2);
            }
        }

        return 8L * wedges.Count;
    }

    /// <summary>
    /// Drops the wedges without a multiplier, and adds the most broken one along each arc. Returns the work done.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Separate(SymmetricMatrix mixture)
    {
        DropIdle();
        Adjacency links = network.Links;
        for (int apex = 0; apex < links.NodeCount && HasRoom; apex++)
        {
            float own = mixture[apex, apex] * inverseRoots[apex] * inverseRoots[apex];
            foreach (int left in links.NeighboursOf(apex))
            {
                (int right, float lean) = FarthestFrom(mixture, apex, left);
                float room = own - mixture[apex, left] * inverseRoots[apex] * inverseRoots[left] - lean;
                bool isBroken = room < -0.01f * Math.Abs(own);
                bool isThirdNode = right != apex && right != left && right < links.NodeCount;
                if (HasRoom && isBroken && isThirdNode)
                {
                    AddIfNew(new Wedge(apex, Math.Min(left, right), Math.Max(left, right), 0));
                }
            }
        }

        return (long)links.Neighbours.Length * (40 + mixture.Order / 16);
    }

    public Wedge[] ToProof() => [.. wedges.FindAll(wedge => wedge.Multiplier > 0)];

    private void DropIdle()
    {
        foreach (Wedge wedge in wedges)
        {
            if (wedge.Multiplier == 0)
            {
                present.Remove(Key(wedge));
            }
        }

        wedges.RemoveAll(wedge => wedge.Multiplier == 0);
    }

    private void AddIfNew(Wedge wedge)
    {
        bool isNew = present.Add(Key(wedge));
        if (isNew)
        {
            wedges.Add(wedge);
        }
    }

    /// <summary>An odd factor keeps keys distinct, and spreads their hashes.</summary>
    private static long Key(Wedge wedge) =>
        ((long)wedge.Apex << 32 | (long)wedge.Left << 16 | (long)wedge.Right) * 0x61C8864680B583EB;

    /// <summary>The node r with the largest Y_ar − Y_lr.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Node, float Lean) FarthestFrom(SymmetricMatrix mixture, int apex, int left)
    {
        ReadOnlySpan<Block> ofApex = mixture.Row(apex);
        ReadOnlySpan<Block> ofLeft = mixture.Row(left);
        ReadOnlySpan<Block> scales = MemoryMarshal.Cast<float, Block>(inverseRoots.AsSpan());
        Block best = Vector512.Create(float.NegativeInfinity);
        Vector512<int> nodes = Vector512<int>.Indices;
        Vector512<int> bestNodes = nodes;
        for (int block = 0; block < ofApex.Length; block++)
        {
            Block lean = (inverseRoots[apex] * ofApex[block] - inverseRoots[left] * ofLeft[block]) * scales[block];
            Vector512<int> better =
                Vector512.GreaterThan(lean, best).AsInt32() & ~Vector512.Equals(nodes, Vector512.Create(apex));
            best = Vector512.ConditionalSelect(better.AsSingle(), lean, best);
            bestNodes = Vector512.ConditionalSelect(better, nodes, bestNodes);
            nodes += Vector512.Create(SymmetricMatrix.Lanes);
        }

        int lane = 0;
        for (int other = 1; other < SymmetricMatrix.Lanes; other++)
        {
            if (best[other] > best[lane])
            {
                lane = other;
            }
        }

        return (bestNodes[lane], best[lane]);
    }
}
