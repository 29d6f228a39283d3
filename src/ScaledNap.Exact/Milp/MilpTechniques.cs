namespace ScaledNap.Exact.Milp;

/// <summary>Changes to the paper's model. Any combination keeps the optimum.</summary>
[Flags]
public enum MilpTechniques
{
    /// <summary>The paper's model.</summary>
    None = 0,

    /// <summary>Leave out y_ijc ≥ x_ic + x_jc − 1: the objective pushes y up anyway.</summary>
    DropEdgeFloors = 1 << 0,

    /// <summary>Leave out t_cv ≥ W_c − U(1 − z_cv): the objective pushes t up anyway.</summary>
    DropProductFloors = 1 << 1,

    /// <summary>Break symmetry: number the communities in the order of their smallest nodes.</summary>
    OrderCommunities = 1 << 2,

    /// <summary>
    /// Break symmetry: community c is the one whose strongest node is c. Overrides <see cref="OrderCommunities"/>.
    /// </summary>
    Leaders = 1 << 3,

    /// <summary>One row Σ_v t_cv ≤ W_c in place of t_cv ≤ W_c for each v.</summary>
    SumProducts = 1 << 4,

    /// <summary>In t_cv ≤ U·z_cv, replace U with a ceiling on the internal weight at volume v.</summary>
    WeightCeilings = 1 << 5,

    /// <summary>Leave out the volumes that no set of nodes has.</summary>
    ReachableVolumes = 1 << 6,

    /// <summary>
    /// Keep a node with one neighbour and no loop with that neighbour, as every optimum does. It has no effect where
    /// that fails: at a resolution above 1, unless α = 0.
    /// </summary>
    AttachLeaves = 1 << 7,

    /// <summary>Let y be continuous: it is whole at the optimum once x is.</summary>
    ContinuousEdges = 1 << 8,

    /// <summary>Give the solver Milano's partition as its first solution. The model does not change.</summary>
    MilanoStart = 1 << 9,
}
