namespace ScaledNap.Generators;

/// <summary>
/// The parameters of <see cref="GraphGenerator.Lfr"/>. The defaults are the paper's, and the limits left null shrink to
/// fit a small graph.
/// </summary>
public sealed record LfrOptions
{
    /// <summary>At least 2.</summary>
    public int Nodes { get; init; } = 10_000;

    /// <summary>μ, the part of each node's edges that leave its community, in [0, 1].</summary>
    public required double Mixing { get; init; }

    /// <summary>At least 1. It sets the least degree.</summary>
    public double MeanDegree { get; init; } = 25;

    /// <summary>
    /// At least the mean, and below the number of nodes. Null means ten times the mean, or half of
    /// <see cref="MaxSize"/> if that is less.
    /// </summary>
    public int? MaxDegree { get; init; }

    /// <summary>τ₁ in [0, 10]: degree k has a density proportional to k^−τ₁.</summary>
    public double DegreeExponent { get; init; } = 2;

    /// <summary>
    /// The fewest nodes in a community. Null means 50, or half of <see cref="MaxSize"/> if that is less.
    /// </summary>
    public int? MinSize { get; init; }

    /// <summary>The most nodes in a community. Null means 1,000, or a quarter of the nodes if that is less.</summary>
    public int? MaxSize { get; init; }

    /// <summary>τ₂ in [0, 10]: size s has a density proportional to s^−τ₂.</summary>
    public double SizeExponent { get; init; } = 1.5;

    /// <summary>
    /// μ_w, the part of each node's strength that leaves its community, in (0, 1); null for a graph without weights. A
    /// seed gives the same edges either way.
    /// </summary>
    public double? WeightMixing { get; init; }

    /// <summary>β in [0, 10]: in a weighted graph, a node of degree k aims at strength k^β.</summary>
    public double WeightExponent { get; init; } = 1.5;

    /// <summary>Any number.</summary>
    public long Seed { get; init; }

    internal int LargestSize => Math.Min(Nodes, MaxSize ?? Math.Max(MinSize ?? 2, Math.Min(1000, Nodes / 4)));

    internal int SmallestSize => MinSize ?? Math.Clamp(LargestSize / 2, 1, 50);

    internal int LargestDegree =>
        MaxDegree ?? (int)Math.Max(Math.Ceiling(MeanDegree), Math.Min(10 * MeanDegree, LargestSize / 2));

    internal void Validate()
    {
        Parameters.RequireAtLeast("the number of nodes", Nodes, 2);
        Parameters.RequireBetween("the mixing", Mixing, 0, 1);
        Parameters.RequireBetween("the mean degree", MeanDegree, 1, Nodes - 1);
        Parameters.RequireBetween("the maximum degree", LargestDegree, MeanDegree, Nodes - 1);
        Parameters.RequireBetween("the degree exponent", DegreeExponent, 0, 10);
        Parameters.RequireBetween("the size exponent", SizeExponent, 0, 10);
        Parameters.RequireBetween("the weight exponent", WeightExponent, 0, 10);
        Parameters.RequireAtLeast("the maximum size", LargestSize, 1);
        Parameters.RequireBetween("the minimum size", SmallestSize, 1, LargestSize);
        GeneratedGraph.RequireSize(Nodes, Nodes * MeanDegree / 2);
        Parameters.Require(
            (long)(Nodes / SmallestSize) * LargestSize >= Nodes,
            $"no communities of {SmallestSize} to {LargestSize} nodes add up to {Nodes} nodes"
        );
        Parameters.Require(
            Mixing == 0 || Nodes / SmallestSize >= 2,
            $"{Nodes} nodes make only one community of at least {SmallestSize}, so no edge can leave it"
        );
        double inside = (1 - Mixing) * LargestDegree;
        Parameters.Require(
            inside <= LargestSize - 1 + 1e-9,
            $"a node of degree {LargestDegree} has {inside:0.#} neighbours in its community",
            $"that is too many for {LargestSize} nodes, so lower the degrees or raise the maximum size"
        );
        if (WeightMixing is double weightMixing)
        {
            string allowed = Mixing is 0 or 1 ? "the same" : "above 0 and below 1";
            Parameters.Require(
                Mixing is 0 or 1 ? weightMixing == Mixing : weightMixing is > 0 and < 1,
                $"at mixing {Mixing} the weight mixing must be {allowed}, not {weightMixing}"
            );
        }
    }
}
