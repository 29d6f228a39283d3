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
            int line = quarter / 2 * 4;
            int side = quarter % 2;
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
        Sums sums0 = default;
        Sums sums1 = default;
        Sums sums2 = default;
        Sums sums3 = default;
        Sums sums4 = default;
        Sums sums5 = default;
        Sums sums6 = default;
        Sums sums7 = default;
        ref float row0 = ref left[row, 0];
        ref float row1 = ref left[row + 1, 0];
        ref float row2 = ref left[row + 2, 0];
        ref float row3 = ref left[row + 3, 0];
        ref float row4 = ref left[row + 4, 0];
        ref float row5 = ref left[row + 5, 0];
        ref float row6 = ref left[row + 6, 0];
        ref float row7 = ref left[row + 7, 0];
        ref Block panel = ref packed[0];
        nint end = left.Order;
        for (nint at = 0; at < end; at++)
        {
            Block first = panel;
            Block second = Unsafe.Add(ref panel, 1);
            sums0.Add(Unsafe.Add(ref row0, at), first, second);
            sums1.Add(Unsafe.Add(ref row1, at), first, second);
            sums2.Add(Unsafe.Add(ref row2, at), first, second);
            sums3.Add(Unsafe.Add(ref row3, at), first, second);
            sums4.Add(Unsafe.Add(ref row4, at), first, second);
            sums5.Add(Unsafe.Add(ref row5, at), first, second);
            sums6.Add(Unsafe.Add(ref row6, at), first, second);
            sums7.Add(Unsafe.Add(ref row7, at), first, second);
            panel = ref Unsafe.Add(ref panel, 2);
        }

        sums0.CopyTo(tile, 0);
        sums1.CopyTo(tile, 2);
        sums2.CopyTo(tile, 4);
        sums3.CopyTo(tile, 6);
        sums4.CopyTo(tile, 8);
        sums5.CopyTo(tile, 10);
        sums6.CopyTo(tile, 12);
        sums7.CopyTo(tile, 14);
    }

    /// <summary>Four rows times one side of the panel, for processors with fewer and narrower registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Quarter(SymmetricMatrix left, int row, Span<HalfBlock> packed, Span<HalfBlock> tile)
    {
        HalfSums sums0 = default;
        HalfSums sums1 = default;
        HalfSums sums2 = default;
        HalfSums sums3 = default;
        ref float row0 = ref left[row, 0];
        ref float row1 = ref left[row + 1, 0];
        ref float row2 = ref left[row + 2, 0];
        ref float row3 = ref left[row + 3, 0];
        ref HalfBlock panel = ref packed[0];
        nint end = left.Order;
        for (nint at = 0; at < end; at++)
        {
            HalfBlock first = Unsafe.Add(ref panel, 4 * at);
            HalfBlock second = Unsafe.Add(ref panel, 4 * at + 1);
            sums0.Add(Unsafe.Add(ref row0, at), first, second);
            sums1.Add(Unsafe.Add(ref row1, at), first, second);
            sums2.Add(Unsafe.Add(ref row2, at), first, second);
            sums3.Add(Unsafe.Add(ref row3, at), first, second);
        }

        sums0.CopyTo(tile, 0);
        sums1.CopyTo(tile, 4);
        sums2.CopyTo(tile, 8);
        sums3.CopyTo(tile, 12);
    }

    /// <summary>The running sums of one row, over both blocks of the panel.</summary>
    private struct Sums
    {
        private Block ofFirst;
        private Block ofSecond;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(float factor, Block first, Block second)
        {
            var factors = Vector512.Create(factor);
            ofFirst = Vector512.MultiplyAddEstimate(factors, first, ofFirst);
            ofSecond = Vector512.MultiplyAddEstimate(factors, second, ofSecond);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void CopyTo(Span<Block> tile, int at)
        {
            tile[at] = ofFirst;
            tile[at + 1] = ofSecond;
        }
    }

    /// <summary>The running sums of one row, over both halves of one block.</summary>
    private struct HalfSums
    {
        private HalfBlock ofFirst;
        private HalfBlock ofSecond;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(float factor, HalfBlock first, HalfBlock second)
        {
            var factors = Vector256.Create(factor);
            ofFirst = Vector256.MultiplyAddEstimate(factors, first, ofFirst);
            ofSecond = Vector256.MultiplyAddEstimate(factors, second, ofSecond);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void CopyTo(Span<HalfBlock> tile, int at)
        {
            tile[at] = ofFirst;
            tile[at + 1] = ofSecond;
        }
    }
}
