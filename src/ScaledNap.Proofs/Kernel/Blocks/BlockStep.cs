namespace ScaledNap.Proofs.Kernel.Blocks;

/// <summary>
/// A leaf whose large volumes are proved by matrices (Lemma 14). A node's price is its dual plus its margin.
/// </summary>
/// <param name="Duals">The part of each price that enters the matrices with the secant.</param>
/// <param name="Margins">The part that enters their diagonals alone.</param>
/// <param name="Limits">Sets up to the first volume are left to the search. Each further one ends a band.</param>
/// <param name="Regions">A division of the nodes. Each has its own matrices.</param>
internal sealed record BlockStep(double[] Duals, double[] Margins, double[] Limits, IReadOnlyList<Region> Regions)
    : ProofStep;

/// <summary>Some nodes, the block that each is in, and their multipliers for each band.</summary>
internal sealed record Region(int[] Nodes, int[] Blocks, IReadOnlyList<BlockBand> Bands)
{
    public int BlockCount => Blocks.Max() + 1;
}

/// <summary>One region's multipliers for one band.</summary>
/// <param name="Caps">For each node, and for each block, a cap on pⱼ in units of sⱼ over the block's volume.</param>
/// <param name="Tilts">For each node, how far its line is turned from the secant (0) to level (1).</param>
/// <param name="Wedges">By positions in the region. One without a right node is x_Apex − x_Apex·x_Left.</param>
internal sealed record BlockBand(Half[] Caps, Half[] Tilts, Wedge[] Wedges);
