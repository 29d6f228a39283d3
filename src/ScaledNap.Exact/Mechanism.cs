namespace ScaledNap.Exact;

/// <summary>The parts of branch-and-price. Each can be switched off, and is counted.</summary>
[Flags]
internal enum Mechanism : long
{
    None = 0,

    /// <summary>Refined Milano, before any LP.</summary>
    FirstPartition = 1L << 0,

    /// <summary>Refined Milano beside the proof, with ever more effort.</summary>
    Refining = 1L << 1,

    /// <summary>The incumbent's communities with a node more or less, as first columns.</summary>
    Seeds = 1L << 2,

    /// <summary>Columns written as their difference from a community.</summary>
    Anchors = 1L << 3,

    /// <summary>New duals without a new LP.</summary>
    DualShifts = 1L << 4,

    /// <summary>Short tabu walks, for most columns.</summary>
    Walks = 1L << 5,

    /// <summary>Long tabu walks while exact pricing runs long.</summary>
    LongWalks = 1L << 6,

    /// <summary>Long tabu walks while an LP is solved.</summary>
    WalksBesideLp = 1L << 7,

    /// <summary>Cuts on an odd number of nodes.</summary>
    OddSets = 1L << 8,

    /// <summary>Cuts on weighted groups of nodes.</summary>
    Packings = 1L << 9,

    /// <summary>Rounding of each fractional region by a search.</summary>
    ExactCover = 1L << 10,

    /// <summary>The smoothed master, for many small communities.</summary>
    Smoothing = 1L << 11,

    /// <summary>Rounding of the smoothed master.</summary>
    Dives = 1L << 12,

    /// <summary>The heuristic's moves on the last dive.</summary>
    Polish = 1L << 13,

    /// <summary>Small LPs where the gap lies.</summary>
    Windows = 1L << 14,

    /// <summary>Exact pricing from the smallest sets up. This or flows must be on.</summary>
    Induction = 1L << 15,

    /// <summary>Induction's dearer rule.</summary>
    NearRule = 1L << 16,

    /// <summary>A connected set holds no node that is too far for its volume.</summary>
    Reach = 1L << 17,

    /// <summary>Exact pricing by minimum cuts. Eager, they take over from induction at once.</summary>
    Flows = 1L << 18,

    /// <summary>Exact pricing by unit vectors, where flows run long.</summary>
    Semidefinite = 1L << 19,

    /// <summary>The semidefinite rule's inequalities.</summary>
    Triangles = 1L << 20,

    /// <summary>Its multipliers, averaged over rounds.</summary>
    MeanDual = 1L << 21,

    /// <summary>Its start from the vectors of a case above.</summary>
    WarmVectors = 1L << 22,

    /// <summary>Bounds from passes that pay.</summary>
    Passes = 1L << 23,

    /// <summary>Bounds from matrices with coarse blocks.</summary>
    Blocks = 1L << 24,

    /// <summary>Bounds from matrices with a block for each node.</summary>
    Dense = 1L << 25,

    /// <summary>A pass spares the matrices the small sets.</summary>
    SmallVolumes = 1L << 26,

    /// <summary>That pass counts on the slack that the matrices need anyway.</summary>
    Floors = 1L << 27,

    /// <summary>The matrices' inequalities.</summary>
    Wedges = 1L << 28,

    /// <summary>Each node's own line below 1/g on a band.</summary>
    Tilts = 1L << 29,

    /// <summary>Margins where a matrix lacks, in place of even ones.</summary>
    SpotRepair = 1L << 30,

    /// <summary>A dense projection follows only the positive eigenvalues.</summary>
    Subspaces = 1L << 31,

    /// <summary>A dense stage starts from the last one's matrices.</summary>
    Resuming = 1L << 32,

    /// <summary>Bounds from exact pricing with ever less slack.</summary>
    Ladder = 1L << 33,

    /// <summary>Bounds from the flow that each node spreads around itself.</summary>
    Spread = 1L << 34,

    /// <summary>One matrix that shows a network to be best left whole.</summary>
    Spectral = 1L << 35,

    /// <summary>A case closes if no sum of its nodes' volumes fits it.</summary>
    Parity = 1L << 36,

    /// <summary>Windows start from the spread flows' duals.</summary>
    Steadying = 1L << 37,

    /// <summary>Flows and induction charge for a set's size.</summary>
    Rents = 1L << 38,

    /// <summary>The semidefinite rule's inequalities on a set's size.</summary>
    SizeProducts = 1L << 39,

    /// <summary>Branches on the number of communities.</summary>
    CountBranches = 1L << 40,

    /// <summary>The semidefinite rule charges for odd sets that a case has not decided.</summary>
    CutCharges = 1L << 41,

    /// <summary>Spread flows take shorter steps among hubs.</summary>
    ShortSteps = 1L << 42,

    /// <summary>The bounds get more of the work where the gap amounts to many edges of a community.</summary>
    OpenEdges = 1L << 43,

    Cuts = OddSets | Packings,

    /// <summary>Without these, exact pricing has to find the optimum's communities.</summary>
    Heuristics = FirstPartition | Walks,

    /// <summary>Without these, the first master has only the single nodes.</summary>
    HeadStart = FirstPartition | Refining | Seeds | Smoothing,
}
