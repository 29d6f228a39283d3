using ScaledNap.Exact.Bounds;
using ScaledNap.Exact.Bounds.Spread;
using ScaledNap.Exact.BranchAndPrice.Masters;
using ScaledNap.Exact.BranchAndPrice.Tracing;
using ScaledNap.Exact.BranchAndPrice.Windows;
using ScaledNap.Exact.Columns;
using ScaledNap.Exact.Pricing.Walks;
using ScaledNap.Proofs;
using ScaledNap.Proofs.Kernel;
using ScaledNap.Proofs.Kernel.Spread;

namespace ScaledNap.Exact.BranchAndPrice;

/// <summary>
/// The proof of one component's optimum: on the masters that scale if it suits them, and then by a tree.
/// </summary>
internal sealed class OptimumSearch(bool startsSmoothed, int[][] firstSets, TreeTrace? trace)
{
    /// <summary>
    /// The passes here serve to find columns. Dear bounds are left to the search that runs beside this one.
    /// </summary>
    private const double MaxPaidShare = 0.02;

    private const int ColumnsHandedOverPerNode = 4;

    // Windows take over from an LP of this much work, once spread flows have left at most this share of the bound.
    private const int LeastNodesToSteady = 500;
    private const long DearLpWork = 100_000_000;
    private const double MostGapToSteady = 0.025;

    // What the latest stage hands to the next.
    private IReadOnlyCollection<Column> columns = [];
    private Relaxation? solution;
    private InteriorPointMaster? root;

    /// <summary>The sets that came closest to their price, which make good first columns at a nearby α.</summary>
    public int[][] TightSets(int count) => [.. Tightest(count).Select(column => column.Nodes)];

    public void Run(SearchContext context)
    {
        Findings findings = context.Findings;
        if (findings.IsSettled)
        {
            return;
        }

        findings.Outlook.AimAtProof(work: 0, passWork: 0);
        var pass = new PayingPass(context) { MaxShare = MaxPaidShare };
        if (findings.Proof.Prices is LeafStep proved)
        {
            TakeUp(proved, context);
        }

        // The smoothed master has no rows for cuts, and prices that have some are already past it.
        if (startsSmoothed && solution is not { Prices.Sets.Count: > 0 })
        {
            Smooth(pass, context);
        }

        if (startsSmoothed || TryReachSpreadPrices(context))
        {
            Mend(pass, context);
        }

        if (!findings.IsSettled)
        {
            new TreeSearch(context, trace).Run(root ?? OpenRoot(context));
        }
    }

    /// <summary>
    /// On a thin network a dear LP spends most of its rounds on moving its duals about. The spread flows' duals are
    /// central and nearly right, so the root gives way to windows around those. False if it has ended before that.
    /// </summary>
    private bool TryReachSpreadPrices(SearchContext context)
    {
        Findings findings = context.Findings;
        Settings settings = context.Settings;
        bool isThin = context.Network.NodeCount >= LeastNodesToSteady && SpreadBound.Suits(findings);
        bool mayWait =
            trace is null
            && context.Root.Limits.AllowSplits
            && context.Network.IsPlain
            && settings.Uses(Mechanism.Windows)
            && settings.Runs(Mechanism.Steadying, where: isThin);
        if (!mayWait)
        {
            return false;
        }

        InteriorPointMaster master = OpenRoot(context);
        bool AreReady() =>
            findings.Proof.Tree is [SpreadStep]
            && settings.Runs(Mechanism.Steadying, where: master.Work > DearLpWork && findings.Gap < MostGapToSteady);
        ColumnGeneration.Run(master, new TreeStage(master, findings, trace) { GivesWay = AreReady });
        if (findings.IsSettled || !AreReady())
        {
            return false;
        }

        using CountedCall call = context.Call(Mechanism.Steadying);
        root = null;
        TakeUp(findings.Proof.Prices!, context);
        call.Found = columns.Count;
        return true;
    }

    private void Mend(PayingPass pass, SearchContext context)
    {
        if (context.Findings.IsSettled || !context.Settings.Uses(Mechanism.Windows))
        {
            return;
        }

        using CountedCall call = context.Call(Mechanism.Windows);
        var windows = new WindowMaster(solution!.Prices, columns, context);
        int known = windows.Columns.Count;
        Generate(windows, new WindowStage(windows, pass, context));
        call.Found = windows.Columns.Count - known;
    }

    private InteriorPointMaster OpenRoot(SearchContext context)
    {
        List<Column> tightest = Tightest(ColumnsHandedOverPerNode * context.Network.NodeCount);
        root = new InteriorPointMaster(context);
        root.Add(tightest);
        root.AddCuts(solution?.Prices.Sets ?? []);
        root.Add(FirstColumns(context));
        columns = root.Columns;
        return root;
    }

    /// <summary>
    /// Goes on from proved prices and cuts, with the sets that come close to them. The prices exceed the
    /// score by what its communities lose, so a set that loses about as much as one of those is close.
    /// </summary>
    private void TakeUp(LeafStep proved, SearchContext context)
    {
        Incumbent incumbent = context.Findings.Incumbent;
        solution = new Relaxation(new Prices(proved.Duals, proved.Cuts, proved.Fee), []);
        double meanLoss = (solution.Value - incumbent.Value) / incumbent.Communities.Count;
        List<Column> starts = [.. context.Tools.Maker.SingleNodes(), .. incumbent.Communities];
        WalkRules rules = WalkRules.Usual with { Floor = -2 * meanLoss };
        columns = [.. starts, .. context.Tools.Walk(solution.Prices, starts.Select(start => start.Nodes), rules)];
    }

    private void Smooth(PayingPass pass, SearchContext context)
    {
        using CountedCall call = context.Call(Mechanism.Smoothing);
        var master = new SmoothedMaster(context);
        master.Add([.. columns, .. FirstColumns(context)]);
        Generate(master, new SmoothedStage(master, pass, context));
        call.Found = master.Columns.Count;
    }

    private void Generate(IMaster master, IStage stage)
    {
        solution = ColumnGeneration.Run(master, stage).Relaxation;
        columns = master.Columns;
    }

    private List<Column> Tightest(int count) => (root?.Relaxation ?? solution)?.Tightest(columns, count) ?? [];

    private List<Column> FirstColumns(SearchContext context)
    {
        List<Column> columns = [];
        Array.ForEach(firstSets, nodes => context.Tools.Maker.AddParts(nodes, columns));
        return columns;
    }
}
