using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ScaledNap.Exact.Scheduling;
using Block = System.Runtime.Intrinsics.Vector512<float>;

namespace ScaledNap.Exact.Numerics;

/// <summary>
/// Multiplies symmetric matrices that commute. Their product is symmetric too, so one triangle is computed and
/// mirrored.
/// </summary>
internal sealed class MatrixProduct(int order, Crew crew)
{
    private const int Rows = ProductTile.Rows;
    private const int Width = SymmetricMatrix.PanelWidth;

    private readonly Workers<Block[]> workers = new(crew, () => new Block[2 * order]);

    public long Work { get; } = (long)order * order * (order + 300) / 110;

    /// <summary>Product = times·left·right + plus·left.</summary>
    public void Multiply(
        SymmetricMatrix left,
        SymmetricMatrix right,
        float times,
        float plus,
        SymmetricMatrix product,
        CancellationToken stop
    ) => workers.Run(order / Width, (packed, panel) =>
        {
            stop.ThrowIfCancellationRequested();
            MultiplyPanel(left, right, times, plus, product, packed, panel);
        });

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MultiplyPanel(
        SymmetricMatrix left,
        SymmetricMatrix right,
        float times,
        float plus,
        SymmetricMatrix product,
        Block[] packed,
        int panel
    )
    {
        Pack(right, times, plus, packed, panel);
        int first = panel * Width;
        int order = left.Order;
        Span<Block> tile = stackalloc Block[2 * Rows];
        Span<float> cells = MemoryMarshal.Cast<Block, float>(product.Blocks);
        Span<float> entries = MemoryMarshal.Cast<Block, float>(tile);
        for (int row = first; row < order; row += Rows)
        {
            ProductTile.Compute(left, row, packed, tile);
            for (int line = 0; line < Rows; line++)
            {
                entries.Slice(line * Width, Width).CopyTo(cells[((row + line) * product.Stride + first)..]);
            }

            for (int column = 0; column < Width; column++)
            {
                for (int line = Math.Max(0, first + column + 1 - row); line < Rows; line++)
                {
                    cells[(first + column) * product.Stride + row + line] = entries[line * Width + column];
                }
            }
        }
    }

    /// <summary>Copies one panel of the columns of times·right + plus·identity, two blocks for each row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Pack(SymmetricMatrix right, float times, float plus, Block[] packed, int panel)
    {
        for (int row = 0; row < right.Order; row++)
        {
            Span<Block> blocks = right.Row(row);
            packed[2 * row] = times * blocks[2 * panel];
            packed[2 * row + 1] = times * blocks[2 * panel + 1];
        }

        Span<float> entries = MemoryMarshal.Cast<Block, float>(packed.AsSpan());
        for (int column = 0; column < Width; column++)
        {
            int diagonalRow = panel * Width + column;
            entries[diagonalRow * Width + column] += plus;
        }
    }
}
