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
    private const int Rows = ProductTile.Rows,
        Width = SymmetricMatrix.PanelWidth;

    private readonly Workers<Block[]> workers = new(crew, () => new Block[2 * order]);

    public long Work { get; } = (long)order * order * (order + 300) / 350;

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
        int first = panel * Width,
            order = left.Order;
        for (int row = 0; row < order; row++)
        {
            (packed[2 * row], packed[2 * row + 1]) = (
                times * right.Row(row)[2 * panel],
                times * right.Row(row)[2 * panel + 1]
            );
        }

        for (int column = 0; column < Width; column++)
        {
            MemoryMarshal.Cast<Block, float>(packed.AsSpan())[(first + column) * Width + column] += plus;
        }

        Span<Block> tile = stackalloc Block[2 * Rows];
        Span<float> cells = MemoryMarshal.Cast<Block, float>(product.Blocks),
            entries = MemoryMarshal.Cast<Block, float>(tile);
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
}
