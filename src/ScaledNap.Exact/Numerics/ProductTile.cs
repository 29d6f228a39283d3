using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Block = System.Runtime.Intrinsics.Vector512<float>;
using HalfBlock = System.Runtime.Intrinsics.Vector256<float>;

namespace ScaledNap.Exact.Numerics;

/// <summary>Eight rows of a matrix times a panel that is two blocks wide, with the sums held in registers.</summary>
internal static class ProductTile
{
    public const int Rows = 8;

    public static void Compute(SymmetricMatrix left, int row, Block[] packed, Span<Block> tile)
    {
        if (Vector512.IsHardwareAccelerated)
        {
            Whole(left, row, packed, tile);
            return;
        }

        for (int quarter = 0; quarter < 4; quarter++)
        {
            (int line, int side) = (quarter / 2 * 4, quarter % 2);
            Quarter(
                left,
                row + line,
                MemoryMarshal.Cast<Block, HalfBlock>(packed.AsSpan(side)),
                MemoryMarshal.Cast<Block, HalfBlock>(tile[(2 * line + side)..])
            );
        }
    }

    /// <summary>Sixteen sums, for processors with 32 wide registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Whole(SymmetricMatrix left, int row, Block[] packed, Span<Block> tile)
    {
        Block a0 = default,
            a1 = default,
            a2 = default,
            a3 = default,
            a4 = default,
            a5 = default,
            a6 = default,
            a7 = default;
        Block b0 = default,
            b1 = default,
            b2 = default,
            b3 = default,
            b4 = default,
            b5 = default,
            b6 = default,
            b7 = default;
        ref float r0 = ref left[row, 0],
            r1 = ref left[row + 1, 0],
            r2 = ref left[row + 2, 0],
            r3 = ref left[row + 3, 0];
        ref float r4 = ref left[row + 4, 0],
            r5 = ref left[row + 5, 0],
            r6 = ref left[row + 6, 0],
            r7 = ref left[row + 7, 0];
        ref Block panel = ref packed[0];
        for (nint at = 0, end = left.Order; at < end; at++, panel = ref Unsafe.Add(ref panel, 2))
        {
            Block a = panel,
                b = Unsafe.Add(ref panel, 1),
                x;
            x = Vector512.Create(Unsafe.Add(ref r0, at));
            (a0, b0) = (Vector512.MultiplyAddEstimate(x, a, a0), Vector512.MultiplyAddEstimate(x, b, b0));
            x = Vector512.Create(Unsafe.Add(ref r1, at));
            (a1, b1) = (Vector512.MultiplyAddEstimate(x, a, a1), Vector512.MultiplyAddEstimate(x, b, b1));
            x = Vector512.Create(Unsafe.Add(ref r2, at));
            (a2, b2) = (Vector512.MultiplyAddEstimate(x, a, a2), Vector512.MultiplyAddEstimate(x, b, b2));
            x = Vector512.Create(Unsafe.Add(ref r3, at));
            (a3, b3) = (Vector512.MultiplyAddEstimate(x, a, a3), Vector512.MultiplyAddEstimate(x, b, b3));
            x = Vector512.Create(Unsafe.Add(ref r4, at));
            (a4, b4) = (Vector512.MultiplyAddEstimate(x, a, a4), Vector512.MultiplyAddEstimate(x, b, b4));
            x = Vector512.Create(Unsafe.Add(ref r5, at));
            (a5, b5) = (Vector512.MultiplyAddEstimate(x, a, a5), Vector512.MultiplyAddEstimate(x, b, b5));
            x = Vector512.Create(Unsafe.Add(ref r6, at));
            (a6, b6) = (Vector512.MultiplyAddEstimate(x, a, a6), Vector512.MultiplyAddEstimate(x, b, b6));
            x = Vector512.Create(Unsafe.Add(ref r7, at));
            (a7, b7) = (Vector512.MultiplyAddEstimate(x, a, a7), Vector512.MultiplyAddEstimate(x, b, b7));
        }

        (tile[0], tile[1], tile[2], tile[3], tile[4], tile[5], tile[6], tile[7]) = (a0, b0, a1, b1, a2, b2, a3, b3);
        (tile[8], tile[9], tile[10], tile[11], tile[12], tile[13], tile[14], tile[15]) = (
            a4,
            b4,
            a5,
            b5,
            a6,
            b6,
            a7,
            b7
        );
    }

    /// <summary>Four rows times one side of the panel, for processors with fewer and narrower registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Quarter(SymmetricMatrix left, int row, Span<HalfBlock> packed, Span<HalfBlock> tile)
    {
        HalfBlock a0 = default,
            a1 = default,
            a2 = default,
            a3 = default,
            b0 = default,
            b1 = default,
            b2 = default,
            b3 = default;
        ref float r0 = ref left[row, 0],
            r1 = ref left[row + 1, 0],
            r2 = ref left[row + 2, 0],
            r3 = ref left[row + 3, 0];
        ref HalfBlock panel = ref packed[0];
        for (nint at = 0, end = left.Order; at < end; at++)
        {
            HalfBlock a = Unsafe.Add(ref panel, 4 * at),
                b = Unsafe.Add(ref panel, 4 * at + 1),
                x;
            x = Vector256.Create(Unsafe.Add(ref r0, at));
            (a0, b0) = (Vector256.MultiplyAddEstimate(x, a, a0), Vector256.MultiplyAddEstimate(x, b, b0));
            x = Vector256.Create(Unsafe.Add(ref r1, at));
            (a1, b1) = (Vector256.MultiplyAddEstimate(x, a, a1), Vector256.MultiplyAddEstimate(x, b, b1));
            x = Vector256.Create(Unsafe.Add(ref r2, at));
            (a2, b2) = (Vector256.MultiplyAddEstimate(x, a, a2), Vector256.MultiplyAddEstimate(x, b, b2));
            x = Vector256.Create(Unsafe.Add(ref r3, at));
            (a3, b3) = (Vector256.MultiplyAddEstimate(x, a, a3), Vector256.MultiplyAddEstimate(x, b, b3));
        }

        (tile[0], tile[1], tile[4], tile[5], tile[8], tile[9], tile[12], tile[13]) = (a0, b0, a1, b1, a2, b2, a3, b3);
    }
}
