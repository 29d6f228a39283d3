using ScaledNap.Exact.Bounds;
using ScaledNap.Exact.BranchAndPrice.Cuts;
using ScaledNap.Exact.BranchAndPrice.Rounding;
using ScaledNap.Exact.Columns;
using ScaledNap.Exact.Pricing.Walks;
using ScaledNap.Proofs.Kernel;
using Support = System.Collections.Generic.List<(ScaledNap.Exact.Columns.Column Column, double Share)>;

namespace ScaledNap.Exact.BranchAndPrice.Windows;

/// <summary>
/// Column generation with cuts on one window, which grows wherever its LP reaches outside. It ends when the window's
/// communities are worth exactly their prices: then they add nothing to the gap.
/// </summary>
internal sealed class WindowMending(Ledger ledger, LocalGaps gaps, SearchContext context)
{
    private const int WalkPatience = 4;
    private const int FirstSize = 30;
    private const double Growth = 1.5;

    /// <summary>A window is left when so many solves in a row have not taken a tenth off its gap.</summary>
    private const int MaxIdleSolves = 6;

    /// <summary>
    /// Walks keep the columns that lose up to this many times the near loss, to hold the duals in place.
    /// </summary>
    private const double KeptLoss = 10;

    private readonly Incumbent incumbent = context.Findings.Incumbent;

    /// <summary>Returns the window as it ended.</summary>
    public Window Run(int[] seed, int maxSize)
    {
        var window = new Window(ledger, incumbent);
        window.Take(seed);
        window.Spread(0, gaps.NearLoss, Math.Min(maxSize, FirstSize));
        int firstNewCut = ledger.Prices.Sets.Count;
        double toBeat = double.PositiveInfinity;
        for (int idle = 0; idle < MaxIdleSolves && window.IsCurrent; idle++)
        {
            double[] before = [.. window.Nodes.Select(node => ledger.Prices.Duals[node])];
            Support support = WindowLp.Solve(window, ledger, firstNewCut, context);
            bool hasGain = PriceAround(window, before, support);
            window = Round(window, support);
            if (gaps.IsClosed(window) && !hasGain)
            {
                break;
            }

            double gap = gaps.Of(window);
            bool hasCut = !gaps.IsClosed(window) && AddCuts(window, support);
            bool hasGrown = !gaps.IsClosed(window) && Grow(window, support, maxSize);
            if (!hasGain && !hasCut && !hasGrown)
            {
                break;
            }

            if (hasGrown || gap < toBeat)
            {
                idle = -1;
                toBeat = 0.9 * gaps.Of(window);
            }
        }

        return window;
    }

    /// <summary>Walks from where the duals have fallen. Returns whether a new column gains.</summary>
    private bool PriceAround(Window window, double[] before, Support support)
    {
        HashSet<int> fallen =
        [
            .. window.Nodes.Where((node, place) => ledger.Prices.Duals[node] < before[place] - gaps.NodeTolerance),
        ];
        int[][] starts =
        [
            .. fallen.Select(node => new[] { node }),
            .. support.Select(use => use.Column.Nodes).Where(fallen.Overlaps),
        ];
        List<Column> found = context.Tools.Walk(
            ledger.Prices,
            starts,
            new WalkRules(WalkPatience, -KeptLoss * gaps.NearLoss)
        );
        return ledger.Add(found).Exists(gaps.Gains);
    }

    /// <summary>
    /// Looks for a better partition of the window, and returns its nodes as a window of the best one.
    /// </summary>
    private Window Round(Window window, Support support)
    {
        if (!window.IsCurrent || gaps.IsClosed(window))
        {
            return window;
        }

        // A column that loses more than the window's gap is in no better partition.
        double gap = gaps.Of(window);
        bool MayServe(Column column) =>
            column.Nodes.Length == 1 || (column.Gain(ledger.Prices) > -gap && window.HoldsAll(column.Nodes));
        Column[] whole =
        [
            .. support.Where(use => use.Share > 1 - WindowLp.LeastShare).Select(use => use.Column).Where(MayServe),
        ];
        List<Column> rounded = RegionRounding.Round(
            whole,
            window.TouchingColumns().Where(MayServe),
            ledger.Prices,
            context.Meter
        );
        (List<Column> old, List<Column> better) = Regions.Improvements(window.Communities, rounded);
        if (!window.IsCurrent || !context.Findings.Offer(old, better))
        {
            return window;
        }

        var improved = new Window(ledger, incumbent);
        improved.Take([.. window.Nodes]);
        return improved;
    }

    private bool Grow(Window window, Support support, int maxSize)
    {
        int size = window.Nodes.Count;
        if (size >= maxSize)
        {
            return false;
        }

        support.ForEach(use => window.Take(use.Column.Nodes));
        foreach (int cut in window.TouchingCuts().Where(cut => ledger.Prices.Sets[cut].Price > 0))
        {
            window.Take(ledger.Prices.Sets[cut].Nodes);
        }

        window.Spread(size, gaps.NearLoss, Math.Min(maxSize, (int)(Growth * size)));
        return window.Nodes.Count > size;
    }

    private bool AddCuts(Window window, Support support)
    {
        (Column Column, double Share)[] fractional =
        [
            .. support
                .Where(use => use.Share < 1 - WindowLp.LeastShare)
                .Select(use => (new Column(window.Places(use.Column.Nodes), 0), use.Share)),
        ];
        double[] strengths = [.. window.Nodes.Select(node => context.Network.Strengths[node])];
        List<PricedSet> cuts = Separation.Find(fractional, strengths, context);
        foreach (PricedSet cut in cuts)
        {
            ledger.Prices.Add(cut with { Nodes = Array.ConvertAll(cut.Nodes, place => window.Nodes[place]) });
        }

        return cuts.Count > 0;
    }
}
