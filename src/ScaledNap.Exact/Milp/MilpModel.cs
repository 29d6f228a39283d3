using ScaledNap.Solvers;

namespace ScaledNap.Exact.Milp;

/// <summary>
/// The paper's mixed-integer model of one graph at one α. Its optimum is the best score with at most K communities.
/// </summary>
public sealed class MilpModel
{
    private readonly Graph graph;
    private readonly MilpOptions options;

    // The graph as the model sees it: whole weights and, with leaders, the strongest nodes first.
    private readonly Graph whole;
    private readonly CommunityVariables[] communities;

    /// <summary>
    /// Builds the model. Decimal weights are rescaled to the smallest whole numbers in the same proportions.
    /// </summary>
    /// <exception cref="InputException">
    /// The model would be too large, by its nodes, its weights or its coefficients.
    /// </exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public MilpModel(
        Graph graph,
        Alpha alpha,
        MilpOptions? options = null,
        CancellationToken cancellationToken = default
    )
        : this(graph, alpha, options ?? new MilpOptions(), allIntegers: false, cancellationToken) { }

    /// <summary>y and t are whole in every optimum, so <paramref name="allIntegers"/> loses nothing.</summary>
    internal MilpModel(
        Graph graph,
        Alpha alpha,
        MilpOptions options,
        bool allIntegers,
        CancellationToken cancellationToken
    )
    {
        if (MilpSize.Refusal(graph, options) is { } refusal)
        {
            throw new InputException(refusal);
        }

        (this.graph, this.options) = (graph, options);
        bool hasLeaders = options.Uses(MilpTechniques.Leaders);
        whole = IntegerWeights.Rescale(graph, MilpSize.MaxVolume)!;
        whole = hasLeaders ? StrongestFirst(whole) : whole;
        var names = new MilpNames(whole, hasLeaders);
        communities = new MilpVariables(Linear, whole, alpha, options, names, allIntegers).Add(cancellationToken);
        VariableFamilies = MilpVariables.Families(communities);
        RowFamilies = new MilpRows(Linear, whole, communities, names, cancellationToken).Add(options);
    }

    /// <summary>The variables and rows, to solve, relax, write to a file or extend.</summary>
    public LinearModel Linear { get; } = new();

    /// <summary>x, y, z and t, with their counts.</summary>
    public IReadOnlyList<ModelFamily> VariableFamilies { get; }

    /// <summary>The constraint families that have rows, in the order of the rows.</summary>
    public IReadOnlyList<ModelFamily> RowFamilies { get; }

    /// <summary>2S after rescaling, which is the largest volume that a community can select.</summary>
    public int TotalVolume => (int)whole.TotalVolume;

    /// <summary>The optimum of the LP relaxation, which no partition of at most K communities exceeds.</summary>
    /// <exception cref="SolverException">The solver failed, or solves no LP.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public double RelaxationBound(ILinearSolver solver, CancellationToken cancellationToken = default)
    {
        Solution solution = solver.Solve(Linear.Relax(), null, cancellationToken);
        cancellationToken.ThrowIfCancellationRequested();
        return solution.Status == SolutionStatus.Optimal
            ? solution.Objective
            : throw new SolverException($"{solver.Name} ended the LP relaxation with the status {solution.Status}");
    }

    /// <summary>The partition that the x of a solution stands for. Its communities may be disconnected.</summary>
    /// <param name="values">A value for each variable of <see cref="Linear"/>.</param>
    public Partition PartitionOf(IReadOnlyList<double> values) =>
        new(
            graph,
            [
                .. graph
                    .Labels.Select(whole.IndexOf)
                    .Select(node =>
                        communities
                            .Where(community => community.X[node] != CommunityVariables.Absent)
                            .MaxBy(community => values[community.X[node]])!
                            .Index
                    ),
            ]
        );

    /// <summary>
    /// A feasible solution that scores at least as much as the partition; null if that has more than K communities.
    /// </summary>
    internal double[]? ValuesOf(Partition partition)
    {
        int[] membership = [.. whole.Labels.Select(label => partition.CommunityOf(graph.IndexOf(label)))];
        foreach ((int leaf, int neighbour) in options.Uses(MilpTechniques.AttachLeaves) ? whole.Leaves() : [])
        {
            membership[leaf] = membership[neighbour];
        }

        var ordered = new Partition(whole, membership);
        if (ordered.Count > options.CapFor(graph))
        {
            return null;
        }

        int Slot(int node) =>
            options.Uses(MilpTechniques.Leaders)
                ? ordered.Communities[ordered.CommunityOf(node)][0]
                : ordered.CommunityOf(node);
        IReadOnlyList<CommunityScore> scores = Objective.ByCommunity(ordered, 1);
        double[] values = new double[Linear.Variables.Count];
        foreach (CommunityVariables community in communities)
        {
            CommunityScore score = default;
            foreach (int node in community.Nodes.Where(node => Slot(node) == community.Index))
            {
                (values[community.X[node]], score) = (1, scores[ordered.CommunityOf(node)]);
            }

            foreach ((Edge edge, int y) in community.Y)
            {
                values[y] = values[community.X[edge.Source]] * values[community.X[edge.Target]];
            }

            VolumeChoice choice = community.Volumes.Single(candidate => candidate.Volume == score.Volume);
            (values[choice.Z], values[choice.T]) = (1, score.InternalWeight);
        }

        return values;
    }

    // A leader is wholly in its community while the LP takes its neighbours in part, so strong leaders expose the most
    // cut weight.
    private static Graph StrongestFirst(Graph graph)
    {
        int[] order = [.. Enumerable.Range(0, graph.NodeCount).OrderByDescending(graph.Strength)];
        return new Graph(
            order.Select(node => graph.Labels[node]),
            graph.Edges.Select(edge => new Edge(
                Array.IndexOf(order, edge.Source),
                Array.IndexOf(order, edge.Target),
                edge.Weight
            ))
        );
    }
}
