using ScaledNap.Exact;
using ScaledNap.Exact.Alternatives;

namespace ScaledNap.Validation.Reports;

/// <summary>What the picture and the page of a solve both say.</summary>
internal sealed record SolveFacts(string GraphName, ExactResult Result, AlternativesResult? List)
{
    public Partition Partition => Result.Partition;

    public bool IsProved => Result.Status == SolveStatus.Optimal;

    public string Title =>
        $"{(IsProved ? "Optimal" : "Best known")} partition of {ControlCharacters.SpeltOut(GraphName)}";

    public HashSet<int> Unsettled { get; } = [.. List?.UnsettledNodes() ?? []];

    /// <summary>The number of each community's mark.</summary>
    public int[] Marks { get; } = CommunityMarks.Of(Result.Partition);

    /// <summary>The communities' numbers, the largest first.</summary>
    public IEnumerable<int> BySize => Enumerable.Range(0, Partition.Count).OrderByDescending(SizeOf);

    public string Summary
    {
        get
        {
            string proof = IsProved
                ? "proved optimal"
                : $"not proved optimal (bound {Wording.Score(Result.UpperBound)})";
            string communities = Wording.Count(Partition.Count, "community", "communities");
            string resolution = Result.Resolution == 1 ? "" : $", resolution {Wording.Fixed(Result.Resolution, "R")}";
            return $"α = {Result.Alpha}{resolution}: {communities}, score {Wording.Score(Result.Score)}, {proof}";
        }
    }

    /// <summary>Such as "the 3 partitions within 0.01 of the optimum".</summary>
    public string Listed
    {
        get
        {
            string count = Wording.Count(List!.Alternatives.Count, "partition");
            string listed = List.IsComplete ? count : $"{count} listed";
            return $"the {listed} within {Wording.Fixed(List.Within, "G6")} of the optimum";
        }
    }

    public int SizeOf(int community) => Partition.Communities[community].Count;

    public Mark MarkOf(int community) => Mark.Number(Marks[community]);

    public string LabelOf(int node) => ControlCharacters.SpeltOut(Partition.Graph.Labels[node]);
}
