namespace ScaledNap.Exact;

/// <summary>How an optimum is proved.</summary>
public enum ExactMethod
{
    /// <summary>
    /// Column generation with Ryan–Foster branching. Reaches hundreds of nodes, and gives a certificate.
    /// </summary>
    BranchAndPrice,

    /// <summary>The paper's mixed-integer model. Reaches about 15 nodes.</summary>
    Milp,

    /// <summary>Dynamic programming over subsets. Reaches about 20 nodes.</summary>
    Exhaustive,
}
