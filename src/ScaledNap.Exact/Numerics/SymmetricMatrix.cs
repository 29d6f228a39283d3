using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Block = System.Runtime.Intrinsics.Vector512<float>;

namespace ScaledNap.Exact.Numerics;

/// <summary>A dense symmetric matrix of floats. Both triangles are kept, and zeros pad it to whole panels.</summary>
internal sealed class SymmetricMatrix : IRowMatrix
{
    public const int Lanes = 16;
    public const int PanelWidth = 2 * Lanes;

    private readonly Block[] blocks;

    public SymmetricMatrix(int size)
    {
        Order = Padded(size);

        // An odd number of cache lines per row keeps a column from falling into one cache set.
        Stride = Order + Lanes;
        blocks = new Block[Order * Stride / Lanes];
    }

    /// <summary>The rows and columns, with the padding.</summary>
    public int Order { get; }

    public int Stride { get; }

    /// <summary>The work of reading each entry once.</summary>
    public long PassWork => blocks.Length;

    public Span<Block> Blocks => blocks;

    public Span<float> Entries => MemoryMarshal.Cast<Block, float>(blocks.AsSpan());

    public ref float this[int row, int column] => ref Entries[row * Stride + column];

    public static int Padded(int size) => (size + PanelWidth - 1) / PanelWidth * PanelWidth;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<Vector256<float>> LanesOf(int row) => MemoryMarshal.Cast<Block, Vector256<float>>(Row(row));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<Block> Row(int row) => blocks.AsSpan(row * (Stride / Lanes), Order / Lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddToPair(int one, int other, float amount)
    {
        this[one, other] += amount;
        this[other, one] += amount;
    }

    /// <summary>This = own·this + times·other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Mix(float own, float times, SymmetricMatrix other)
    {
        for (int index = 0; index < blocks.Length; index++)
        {
            blocks[index] = own * blocks[index] + times * other.blocks[index];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Times(float[] vector, float[] product)
    {
        ReadOnlySpan<Block> factor = MemoryMarshal.Cast<float, Block>(vector.AsSpan());
        for (int row = 0; row < Order; row++)
        {
            Span<Block> entries = Row(row);
            Block sum = default;
            for (int block = 0; block < entries.Length; block++)
            {
                sum += entries[block] * factor[block];
            }

            product[row] = Vector512.Sum(sum);
        }
    }
}
