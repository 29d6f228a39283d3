using ScaledNap.Exact.Bounds;
using ScaledNap.Exact.BranchAndPrice.Masters;
using ScaledNap.Exact.Columns;
using ScaledNap.Proofs;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.BranchAndPrice.Windows;

/// <summary>
/// A master that is solved only where the best partition falls short of its prices, by small LPs with cuts. Its prices
/// always suit the known columns, and each solve lowers them.
/// </summary>
internal sealed class WindowMaster : IMaster
{
    private readonly SearchContext context;
    private readonly Findings findings;
    private readonly Ledger ledger;
    private readonly LocalGaps gaps;
    private readonly WindowMending mending;

    public WindowMaster(double[] duals, IEnumerable<Column> columns, SearchContext context)
    {
        this.context = context;
        findings = context.Findings;
        ledger = new Ledger(duals, columns);
        gaps = new LocalGaps(ledger, findings);
        mending = new WindowMending(ledger, gaps, context);
    }

    public Network Network => context.Network;

    /// <summary>The windows' own solutions are not kept, so the support is the best partition.</summary>
    public Relaxation? Relaxation { get; private set; }

    public int ColumnCount => ledger.Columns.Count;

    /// <summary>A window grows no further once it has this many nodes.</summary>
    public int MaxWindowSize { get; set; } = 100;

    /// <summary>Whether the latest solve left a gap in a window that had reached that size.</summary>
    public bool WasCramped { get; private set; }

    public void Add(IEnumerable<Column> columns) => ledger.Add(columns);

    public bool Knows(Column column) => ledger.Columns.Contains(column);

    public List<Column> Tightest(int count) =>
        [.. ledger.Columns.OrderByDescending(column => column.Gain(ledger.Prices)).Take(count)];

    /// <summary>Each window reports its own work, so only that of finding them is left.</summary>
    public long Solve()
    {
        WasCramped = Sweep(MaxWindowSize);
        LeafStep prices = ledger.ToLeaf();
        Relaxation = new Relaxation(
            new Prices(prices.Duals, prices.Cuts),
            [.. findings.Incumbent.Communities.Select(community => (community, 1.0))]
        );
        return 200L * ColumnCount;
    }

    /// <summary>
    /// Mends around each gaining column and each open community. Returns whether a window was too small.
    /// </summary>
    private bool Sweep(int maxSize)
    {
        var isVisited = new bool[context.Network.NodeCount];
        bool wasCramped = false;
        foreach (Column seed in Seeds())
        {
            bool isOpen = !isVisited[seed.Nodes[0]] && gaps.IsOpen(findings.Incumbent.CommunityOf(seed.Nodes[0]));
            if (!isOpen && !gaps.Gains(seed))
            {
                continue;
            }

            Window window = mending.Run(seed.Nodes, maxSize);
            wasCramped |= window.Nodes.Count >= maxSize && !gaps.IsClosed(window);
            foreach (int node in window.Nodes)
            {
                isVisited[node] = true;
            }
        }

        return wasCramped;
    }

    /// <summary>The columns that gain, and then the communities with a gap, the widest first.</summary>
    private List<Column> Seeds()
    {
        IReadOnlyList<Column> communities = findings.Incumbent.Communities;
        ledger.ForgetUnpricedCuts();
        ledger.Add(communities);
        foreach (Column community in communities)
        {
            gaps.TryClose(community);
        }

        return [.. ledger.Columns.Where(gaps.Gains), .. communities.Where(gaps.IsOpen).OrderByDescending(gaps.At)];
    }
}
