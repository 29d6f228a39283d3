namespace ScaledNap.Proofs;

/// <summary>A node of a component's Ryan–Foster tree. A tree is stored as its steps in preorder.</summary>
internal abstract record ProofStep;

/// <summary>Followed by the subtree in which the two nodes are together, then by the one in which they are apart.</summary>
internal sealed record BranchStep(int First, int Second) : ProofStep;

/// <summary>A leaf: a dual for each node of the network there, and priced odd sets.</summary>
internal sealed record LeafStep(double[] Duals, IReadOnlyList<PricedSet> OddSets) : ProofStep;

/// <summary>A community that holds k of these nodes, counted with repeats, pays ⌊k/2⌋ times the price.</summary>
internal sealed record PricedSet(int[] Nodes, double Price);
