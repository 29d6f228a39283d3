using ScaledNap.Solvers;

namespace ScaledNap.Exact.Milp;

/// <summary>Adds x, y, z and t to a model, and with them the objective Σ_c Σ_v (γin_v·t_cv − γvol_v·z_cv).</summary>
internal sealed class MilpVariables(
    LinearModel model,
    Graph whole,
    Scoring scoring,
    MilpOptions options,
    MilpNames names,
    bool allIntegers
)
{
    public static ModelFamily[] Families(CommunityVariables[] communities) =>
        [
            new("x", "x_ic = 1: node i is in community c", communities.Sum(community => community.Nodes.Count())),
            new("y", "y_ijc = 1: edge ij is inside community c", communities.Sum(community => community.Y.Length)),
            new("z", "z_cv = 1: community c has volume v", communities.Sum(community => community.Volumes.Length)),
            new("t", "t_cv = W_c z_cv", communities.Sum(community => community.Volumes.Length)),
        ];

    public CommunityVariables[] Add(CancellationToken cancellationToken)
    {
        bool hasLeaders = options.Uses(MilpTechniques.Leaders);
        bool needsCeilings = options.Uses(MilpTechniques.WeightCeilings | MilpTechniques.ReachableVolumes);
        var knapsacks = new WeightCeilings(whole, cancellationToken);
        int[]? ceilings = null;
        var communities = new CommunityVariables[options.SlotsFor(whole)];
        for (int community = 0; community < communities.Length; community++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (needsCeilings && hasLeaders)
            {
                ceilings = knapsacks.For(community);
            }
            else if (needsCeilings)
            {
                ceilings ??= knapsacks.For(leader: null);
            }

            int first = hasLeaders ? community : 0;
            communities[community] = new(
                community,
                AddNodes(community, first),
                AddEdges(community, first),
                AddVolumes(community, ceilings)
            );
        }

        return communities;
    }

    // x_ic ∈ {0, 1}
    private int[] AddNodes(int community, int first)
    {
        var x = new int[whole.NodeCount];
        Array.Fill(x, CommunityVariables.Absent);
        for (int node = first; node < x.Length; node++)
        {
            x[node] = model.AddVariable(0, 1, 0, isInteger: true, $"x_{names.Node(node)}_{names.Community(community)}");
        }

        return x;
    }

    // y_ijc ∈ {0, 1}
    private (Edge, int)[] AddEdges(int community, int first)
    {
        bool isInteger = allIntegers || !options.Uses(MilpTechniques.ContinuousEdges);
        var edges = new List<(Edge, int)>();
        foreach (Edge edge in whole.Edges)
        {
            if (edge.Source >= first && edge.Source != edge.Target)
            {
                int y = model.AddVariable(0, 1, 0, isInteger, $"y_{names.Edge(edge)}_{names.Community(community)}");
                edges.Add((edge, y));
            }
        }

        return [.. edges];
    }

    // z_cv ∈ {0, 1} and t_cv ≥ 0
    private VolumeChoice[] AddVolumes(int community, int[]? ceilings)
    {
        bool skipsUnreachable = options.Uses(MilpTechniques.ReachableVolumes);
        bool usesCeilings = options.Uses(MilpTechniques.WeightCeilings);
        var choices = new List<VolumeChoice>();
        for (int volume = 0; volume <= (int)whole.TotalVolume; volume++)
        {
            if (skipsUnreachable && ceilings![volume] == WeightCeilings.Unreachable)
            {
                continue;
            }

            int ceiling = usesCeilings ? Math.Max(0, ceilings![volume]) : (int)whole.TotalWeight;
            double upper = allIntegers ? ceiling : double.PositiveInfinity;
            string name = names.Volume(community, volume);
            int z = model.AddVariable(0, 1, -VolumeCoefficient(volume), isInteger: true, $"z_{name}");
            int t = model.AddVariable(0, upper, InternalCoefficient(volume), allIntegers, $"t_{name}");
            choices.Add(new VolumeChoice(volume, ceiling, z, t));
        }

        return [.. choices];
    }

    // γin_v = 2·v^(α−1) / (2S)^α, and 0 for v = 0
    private double InternalCoefficient(int volume) =>
        volume == 0 ? 0 : 2 * Math.Pow(volume / whole.TotalVolume, scoring.Alpha.Value) / volume;

    // γvol_v = G·v^(α+1) / (2S)^(α+1)
    private double VolumeCoefficient(int volume) =>
        scoring.Resolution * Math.Pow(volume / whole.TotalVolume, scoring.Alpha.Value + 1);
}
