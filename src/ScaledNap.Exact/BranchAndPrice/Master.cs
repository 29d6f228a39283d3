using ScaledNap.Exact.Pricing;
using ScaledNap.Proofs;
using ScaledNap.Proofs.Kernel;
using ScaledNap.Solvers;

namespace ScaledNap.Exact.BranchAndPrice;

/// <summary>The columns and odd sets of one node of the Ryan–Foster tree, and their LP.</summary>
internal sealed class Master
{
    /// <summary>The LP's value is scaled to about this, since its solver's tolerances are partly absolute.</summary>
    private const double ScaledValue = 1e4;

    private readonly List<int[]> oddSets = [];
    private (int Columns, int OddSets) solvedAt;

    public Master(Network network)
        : this(new Branch(network, []), [.. Enumerable.Range(0, network.NodeCount)]) { }

    private Master(Branch branch, int[] nodeOf)
    {
        (Branch, NodeOf, Maker) = (branch, nodeOf, new ColumnMaker(branch.Network));
        Pool = new ColumnPool(branch, Maker);
    }

    public Branch Branch { get; }

    public Network Network => Branch.Network;

    /// <summary>For each node of the component, the node here that it has been merged into.</summary>
    public int[] NodeOf { get; }

    public ColumnMaker Maker { get; }

    public ColumnPool Pool { get; }

    public IReadOnlyList<Column> Columns => Pool.Active;

    /// <summary>The latest solution, which <see cref="IsSolved"/> says is still current.</summary>
    public Relaxation? Relaxation { get; private set; }

    public bool IsSolved => solvedAt == (Pool.Added, oddSets.Count);

    /// <summary>The columns that lose least at the latest prices, the best first.</summary>
    public List<Column> Tightest(int count)
    {
        if (Relaxation is null)
        {
            return [];
        }

        (double[] gains, int[] order) = (Pool.Gains(Relaxation.Prices), [.. Enumerable.Range(0, Columns.Count)]);
        Array.Sort(gains, order);
        var tightest = new List<Column>();
        for (int position = order.Length - 1; position >= 0 && tightest.Count < count; position--)
        {
            tightest.Add(Columns[order[position]]);
        }

        return tightest;
    }

    public void AddOddSets(IEnumerable<int[]> sets) => oddSets.AddRange(sets);

    /// <summary>Adds a set that is given in the component's nodes, as its connected parts here.</summary>
    public void AddSet(int[] componentNodes)
    {
        var parts = new List<Column>();
        Maker.AddParts([.. componentNodes.Select(node => NodeOf[node]).Distinct()], parts);
        Pool.Add(parts);
    }

    public (Master Together, Master Apart) Split(int first, int second)
    {
        (Branch togetherBranch, Branch apartBranch) = Branch.Split(first, second);
        int[] Renumber(int[] nodes) => Array.ConvertAll(nodes, node => Network.Merged(node, first, second));
        var together = new Master(togetherBranch, Renumber(NodeOf));
        together.Pool.Add(
            Pool.All.Where(column => column.Contains(first) == column.Contains(second))
                .Select(column => new Column(
                    Renumber(Array.FindAll(column.Nodes, node => node != second)),
                    column.Value
                ))
        );
        together.AddOddSets(oddSets.Select(Renumber));
        var apart = new Master(apartBranch, NodeOf);
        apart.Pool.Add(Pool.All);
        apart.AddOddSets(oddSets);
        return (together, apart);
    }

    /// <summary>Solves the LP with central duals, and returns the work that this is taken to be.</summary>
    public long Solve(ILinearSolver solver, Incumbent incumbent, CancellationToken stop)
    {
        var anchorOf = new int[Network.NodeCount];
        for (int node = 0; node < NodeOf.Length; node++)
        {
            anchorOf[NodeOf[node]] = incumbent.Membership[node];
        }

        double scale =
            ScaledValue
            / Columns.Max(column => Math.Max(Math.Abs(column.Value), Math.Max(1e-12, Math.Abs(incumbent.Value))));
        LinearModel model = MasterModel.Relaxation(Columns, oddSets, anchorOf, scale);
        Solution solution = solver.Solve(
            model,
            new SolverOptions { CentralDuals = true, InteriorPointTolerance = 1e-9 },
            stop
        );
        if (solution.Status != SolutionStatus.Optimal && !stop.IsCancellationRequested)
        {
            // Simplex duals are not central, but they keep the search going.
            solution = solver.Solve(model, null, stop);
        }

        stop.ThrowIfCancellationRequested();
        if (solution is not { Values: { } shares, RowDuals: { } rowDuals })
        {
            throw new SolverException($"{solver.Name} did not solve the master problem: {solution.Status}");
        }

        double[] duals = [.. rowDuals.Take(Network.NodeCount).Select(dual => dual / scale)];
        PricedSet[] priced =
        [
            .. oddSets
                .Select((nodes, set) => new PricedSet(nodes, rowDuals[Network.NodeCount + set] / scale))
                .Where(set => set.Price * scale > 1e-7),
        ];
        Repair(duals, priced);
        Relaxation = new Relaxation(
            new LeafStep(duals, priced),
            [
                .. Columns
                    .Select((column, index) => (column, share: shares[index]))
                    .Where(use => use.share > Relaxation.ShareTolerance)
                    .OrderByDescending(use => use.share),
            ]
        );
        solvedAt = (Pool.Added, oddSets.Count);
        Pool.Retire(Relaxation);
        return 500_000 + (2000L + 2 * Math.Min(2000, Network.NodeCount)) * model.TermCount;
    }

    /// <summary>
    /// The solver's duals are feasible only within its tolerance; this raises them until no column gains.
    /// </summary>
    private void Repair(double[] duals, PricedSet[] priced)
    {
        double[] gains = Pool.Gains(new LeafStep(duals, priced));
        for (int index = 0; index < gains.Length; index++)
        {
            if (gains[index] > 0 && Maker.Gain(Columns[index], duals, priced) is > 0 and double gain)
            {
                int[] nodes = Columns[index].Nodes;
                Array.ForEach(nodes, node => duals[node] += gain / nodes.Length);
            }
        }
    }
}
