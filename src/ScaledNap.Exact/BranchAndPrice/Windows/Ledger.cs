using ScaledNap.Exact.Columns;
using ScaledNap.Proofs;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.BranchAndPrice.Windows;

/// <summary>A large master's columns, cuts and prices, listed by node so that a window finds its own at once.</summary>
internal sealed class Ledger
{
    private readonly HashSet<Column> known = [];
    private readonly List<Column>[] columnsOf;

    public Ledger(double[] duals, IEnumerable<Column> columns)
    {
        Prices = new Prices([.. duals], []);
        columnsOf = [.. duals.Select(_ => new List<Column>())];
        Add(columns);
    }

    /// <summary>Windows change these in place. </summary>
    public Prices Prices { get; private set; }

    public IReadOnlySet<Column> Columns => known;

    public IReadOnlyList<Column> ColumnsOf(int node) => columnsOf[node];

    /// <summary>Returns the columns that were new.</summary>
    public List<Column> Add(IEnumerable<Column> candidates)
    {
        List<Column> added = [.. candidates.Where(known.Add)];
        foreach (Column column in added)
        {
            Array.ForEach(column.Nodes, node => columnsOf[node].Add(column));
        }

        return added;
    }

    public void ForgetUnpricedCuts() => Prices = new Prices(Prices.Duals, Prices.Sets.Where(set => set.Price > 0));

    public LeafStep ToLeaf() => new([.. Prices.Duals], [.. Prices.Sets.Where(set => set.Price > 0)]);
}
