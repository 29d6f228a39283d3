namespace ScaledNap.Exact.Milp;

/// <summary>A named set of <see cref="MilpTechniques"/>. All three have the same optimum.</summary>
public enum Formulation
{
    /// <summary>Every technique that shrinks the model or its LP bound, and a start from Milano.</summary>
    Tight,

    /// <summary>
    /// The appendix without the two families that its remark drops, and with communities ordered by their smallest
    /// node.
    /// </summary>
    Reduced,

    /// <summary>The paper's appendix, row for row.</summary>
    Paper,
}
