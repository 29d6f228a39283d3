using ScaledNap.Exact.Bounds;
using ScaledNap.Exact.Columns;
using ScaledNap.Exact.Pricing;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.BranchAndPrice.Masters;

/// <summary>The columns and cuts of one node of the Ryan–Foster tree, and their LP.</summary>
internal sealed class InteriorPointMaster : IMaster
{
    private const double FewColumnsPerNode = 0.1;

    private readonly SearchContext context;
    private readonly List<PricedSet> cuts = [];
    private (int Columns, int Cuts) solvedAt;

    public InteriorPointMaster(SearchContext context)
        : this(
            new Branch(context.Network, []),
            [.. Enumerable.Range(0, context.Network.NodeCount)],
            context.Tools,
            context
        ) { }

    private InteriorPointMaster(Branch branch, int[] nodeOf, PricingTools tools, SearchContext context)
    {
        this.context = context;
        Branch = branch;
        NodeOf = nodeOf;
        Tools = tools;
        Pool = new ColumnPool(branch, tools.Maker);
    }

    public Branch Branch { get; }

    public Network Network => Branch.Network;

    /// <summary>For each node of the component, the node here that it has been merged into.</summary>
    public int[] NodeOf { get; }

    public PricingTools Tools { get; }

    public ColumnPool Pool { get; }

    public IReadOnlyList<Column> Columns => Pool.Active;

    public IReadOnlyList<PricedSet> Cuts => cuts;

    /// <summary>The latest solution, which <see cref="IsUpToDate"/> says is still current.</summary>
    public Relaxation? Relaxation { get; private set; }

    /// <summary>No column or cut has been added since the latest solve.</summary>
    public bool IsUpToDate => solvedAt == (Pool.Added, cuts.Count);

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

    public void Add(IEnumerable<Column> columns) => Pool.Add(columns);

    public bool Knows(Column column) => Pool.IsActive(column);

    public void AddCuts(IEnumerable<PricedSet> sets) => cuts.AddRange(sets);

    /// <summary>Adds a set that is given in the component's nodes, as its connected parts here.</summary>
    public void AddSet(int[] componentNodes)
    {
        var parts = new List<Column>();
        Tools.Maker.AddParts([.. componentNodes.Select(node => NodeOf[node]).Distinct()], parts);
        Pool.Add(parts);
    }

    public (InteriorPointMaster Together, InteriorPointMaster Apart) Split(int first, int second)
    {
        (Branch togetherBranch, Branch apartBranch) = Branch.Split(first, second);
        int[] Renumber(int[] nodes) => Array.ConvertAll(nodes, node => Network.Merged(node, first, second));
        var merged = new PricingTools(togetherBranch.Network, context.Meter, context.Tactics);
        var together = new InteriorPointMaster(togetherBranch, Renumber(NodeOf), merged, context);
        together.Pool.Add(
            Pool.All.Where(column => column.Contains(first) == column.Contains(second))
                .Select(column => new Column(
                    Renumber(Array.FindAll(column.Nodes, node => node != second)),
                    column.Value
                ))
        );
        together.AddCuts(cuts.Select(cut => cut with { Nodes = Renumber(cut.Nodes) }));
        var apart = new InteriorPointMaster(apartBranch, NodeOf, Tools, context);
        apart.Pool.Add(Pool.All);
        apart.AddCuts(cuts);
        return (together, apart);
    }

    /// <summary>
    /// Brings the duals up to date without the LP, if a few new columns allow that. Returns the work done.
    /// </summary>
    public long TryShiftDuals(double slack)
    {
        int added = Pool.Added - solvedAt.Columns;
        bool areFew = added > 0 && added <= FewColumnsPerNode * Network.NodeCount;
        if (Relaxation is null || solvedAt.Cuts != cuts.Count || !areFew)
        {
            return 0;
        }

        var shifts = new DualShifts(Relaxation.Prices, Relaxation.Support.Select(use => use.Column));
        if (shifts.TrySuit([.. Pool.All], slack / Network.NodeCount))
        {
            Relaxation = new Relaxation(shifts.Prices, Relaxation.Support);
            solvedAt = (Pool.Added, cuts.Count);
        }

        return shifts.Work;
    }

    public long Solve()
    {
        Incumbent incumbent = context.Findings.Incumbent;
        var anchorOf = new int[Network.NodeCount];
        for (int node = 0; node < NodeOf.Length; node++)
        {
            anchorOf[NodeOf[node]] = incumbent.Membership[node];
        }

        (Relaxation, long work) = CentralLp.Solve(Columns, cuts, anchorOf, incumbent.Value, context);
        solvedAt = (Pool.Added, cuts.Count);
        Pool.Retire(Relaxation);
        return work;
    }
}
