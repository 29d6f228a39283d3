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

    /// <summary>The LP keeps about this many columns for each node. The others wait until they gain again.</summary>
    private const int ColumnsPerNode = 4, LeastKept = 500;

    private readonly HashSet<Column> known = [];
    private readonly HashSet<Column> retiredOnce = [];
    private readonly List<Column> retired = [];
    private readonly List<Column> columns = [];
    private readonly List<int[]> oddSets = [];

    public Master(Network network)
        : this(new Branch(network, []), [.. Enumerable.Range(0, network.NodeCount)])
    {
    }

    private Master(Branch branch, int[] nodeOf)
    {
        (Branch, NodeOf, Maker) = (branch, nodeOf, new ColumnMaker(branch.Network));

        // With every single node as a column, the LP always has a solution.
        var singles = new List<Column>();
        for (int node = 0; node < Network.NodeCount; node++)
        {
            Maker.AddParts([node], singles);
        }

        Add(singles);
    }

    public Branch Branch { get; }

    public Network Network => Branch.Network;

    /// <summary>For each node of the component, the node here that it has been merged into.</summary>
    public int[] NodeOf { get; }

    public ColumnMaker Maker { get; }

    public IReadOnlyList<Column> Columns => columns;

    /// <summary>The latest solution, which <see cref="IsSolved"/> says is still current.</summary>
    public Relaxation? Relaxation { get; private set; }

    public bool IsSolved { get; private set; }

    /// <summary>How many columns have entered the LP so far.</summary>
    public int Added { get; private set; }

    /// <summary>Adds the columns that are new and that the branch allows.</summary>
    public void Add(IEnumerable<Column> candidates)
    {
        foreach (Column column in candidates)
        {
            if (Allows(column) && known.Add(column))
            {
                columns.Add(column);
                IsSolved = false;
                Added++;
            }
        }
    }

    /// <summary>Takes back the retired columns that gain at these prices.</summary>
    public void Recall(LeafStep prices)
    {
        double[] gains = Gains(retired, prices);
        int kept = 0;
        for (int index = 0; index < gains.Length; index++)
        {
            if (gains[index] > 0)
            {
                Add([retired[index]]);
            }
            else
            {
                retired[kept++] = retired[index];
            }
        }

        retired.RemoveRange(kept, retired.Count - kept);
    }

    public bool Has(Column column) => known.Contains(column);

    /// <summary>The columns that lose least at the latest prices, the best first.</summary>
    public List<Column> Tightest(int count)
    {
        if (Relaxation is null)
        {
            return [];
        }

        (double[] gains, int[] order) = (Gains(Relaxation.Prices), [.. Enumerable.Range(0, columns.Count)]);
        Array.Sort(gains, order);
        var tightest = new List<Column>();
        for (int position = order.Length - 1; position >= 0 && tightest.Count < count; position--)
        {
            tightest.Add(columns[order[position]]);
        }

        return tightest;
    }

    public void AddOddSets(IEnumerable<int[]> sets)
    {
        oddSets.AddRange(sets);
        IsSolved = false;
    }

    /// <summary>Adds a set that is given in the component's nodes, as its connected parts here.</summary>
    public void AddSet(int[] componentNodes)
    {
        var parts = new List<Column>();
        Maker.AddParts([.. componentNodes.Select(node => NodeOf[node]).Distinct()], parts);
        Add(parts);
    }

    public (Master Together, Master Apart) Split(int first, int second)
    {
        (Branch togetherBranch, Branch apartBranch) = Branch.Split(first, second);
        int[] Renumber(int[] nodes) => Array.ConvertAll(nodes, node => Network.Merged(node, first, second));
        var together = new Master(togetherBranch, Renumber(NodeOf));
        together.Add(columns.Concat(retired)
            .Where(column => column.Contains(first) == column.Contains(second))
            .Select(column => new Column(Renumber(Array.FindAll(column.Nodes, node => node != second)), column.Value)));
        together.AddOddSets(oddSets.Select(Renumber));
        var apart = new Master(apartBranch, NodeOf);
        apart.Add(columns.Concat(retired));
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

        double scale = ScaledValue / columns.Max(column => Math.Max(Math.Abs(column.Value), Math.Max(1e-12, Math.Abs(incumbent.Value))));
        LinearModel model = MasterModel.Relaxation(columns, oddSets, anchorOf, scale);
        Solution solution = solver.Solve(model, new SolverOptions { CentralDuals = true, InteriorPointTolerance = 1e-9 }, stop);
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
        PricedSet[] priced = [.. oddSets
            .Select((nodes, set) => new PricedSet(nodes, rowDuals[Network.NodeCount + set] / scale))
            .Where(set => set.Price * scale > 1e-7)];
        Repair(duals, priced);
        Relaxation = new Relaxation(
            new LeafStep(duals, priced),
            [.. columns.Select((column, index) => (column, share: shares[index])).Where(use => use.share > Relaxation.ShareTolerance).OrderByDescending(use => use.share)]);
        IsSolved = true;
        Retire();
        return 500_000 + (2000L + 2 * Math.Min(2000, Network.NodeCount)) * model.TermCount;
    }

    /// <summary>Value − price for each column.</summary>
    public double[] Gains(LeafStep prices) => Gains(columns, prices);

    private double[] Gains(List<Column> columns, LeafStep prices)
    {
        var payments = new OddSetPayments([.. prices.OddSets.Select(set => set.Nodes)], Network.NodeCount);
        var gains = new double[columns.Count];
        for (int index = 0; index < gains.Length; index++)
        {
            gains[index] = Maker.Gain(columns[index], prices.Duals, []);
            foreach ((int set, int times) in payments.Of(columns[index]))
            {
                gains[index] -= times * prices.OddSets[set].Price;
            }
        }

        return gains;
    }

    /// <summary>The single nodes come first and stay, and a column is retired only once, so the rounds cannot cycle.</summary>
    private void Retire()
    {
        int keep = LeastKept + ColumnsPerNode * Network.NodeCount;
        if (columns.Count < Network.NodeCount + keep + keep / 4)
        {
            return;
        }

        double[] gains = Gains(Relaxation!.Prices), sorted = gains[Network.NodeCount..];
        Array.Sort(sorted);
        int kept = Network.NodeCount;
        double least = Math.Min(sorted[^keep], -1e-7 * Math.Abs(Relaxation.Value));
        for (int index = kept; index < gains.Length; index++)
        {
            if (gains[index] < least && retiredOnce.Add(columns[index]))
            {
                known.Remove(columns[index]);
                retired.Add(columns[index]);
            }
            else
            {
                columns[kept++] = columns[index];
            }
        }

        columns.RemoveRange(kept, columns.Count - kept);
    }

    private bool Allows(Column column)
    {
        foreach (int[] pair in Branch.ApartPairs)
        {
            if (column.Contains(pair[0]) && column.Contains(pair[1]))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The solver's duals are feasible only within its tolerance; this raises them until no column gains.</summary>
    private void Repair(double[] duals, PricedSet[] priced)
    {
        double[] gains = Gains(new LeafStep(duals, priced));
        for (int index = 0; index < gains.Length; index++)
        {
            if (gains[index] > 0 && Maker.Gain(columns[index], duals, priced) is > 0 and double gain)
            {
                int[] nodes = columns[index].Nodes;
                Array.ForEach(nodes, node => duals[node] += gain / nodes.Length);
            }
        }
    }
}
