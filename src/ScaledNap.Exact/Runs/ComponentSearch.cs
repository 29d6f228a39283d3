using ScaledNap.Exact.Bounds;
using ScaledNap.Exact.Bounds.Blocks;
using ScaledNap.Exact.Bounds.Dense;
using ScaledNap.Exact.BranchAndPrice;
using ScaledNap.Exact.BranchAndPrice.Masters;
using ScaledNap.Exact.BranchAndPrice.Windows;
using ScaledNap.Exact.Columns;
using ScaledNap.Exact.Scheduling;
using ScaledNap.Proofs.Kernel;
using ScaledNap.Solvers;

namespace ScaledNap.Exact.Runs;

/// <summary>
/// The searches of one component: the proof of its optimum, and beside it the bounds that serve a run that stops early.
/// </summary>
internal sealed class ComponentSearch : IDisposable
{
    private readonly Proof closedForm;
    private readonly IFindingsListener? listener;
    private readonly List<(Activity Activity, Findings Findings)> bounds = [];
    private Func<Findings, Action<SearchContext>, Activity>? newActivity;
    private Activity? proof;
    private InteriorPointMaster? root;

    public ComponentSearch(Network network, IFindingsListener? listener)
    {
        this.listener = listener;
        closedForm = new Proof([], network.ClosedFormBound());
        Findings = new Findings(network, closedForm, default, listener);
    }

    /// <summary>The proof's findings. Between rounds they hold the best of all.</summary>
    public Findings Findings { get; }

    public long Work => (proof?.Spent ?? 0) + bounds.Sum(b => b.Activity.Spent);

    public bool IsOver => Findings.IsSettled || proof is { HasEnded: true };

    /// <summary>What the search that has had most of the latest round is doing.</summary>
    public string Phase => Findings.Phase;

    /// <summary>The sets that came closest to their price, which make good first columns at a nearby α.</summary>
    public int[][] TightSets(int count) => [.. root?.Tightest(count).Select(column => column.Nodes) ?? []];

    /// <summary>Prepares the proof, which tells <paramref name="ended"/> on its own thread when it has ended.</summary>
    public void Open(
        ILinearSolver solver,
        Crew crew,
        Tactics tactics,
        int[][] firstSets,
        Action ended,
        CancellationToken stop
    )
    {
        newActivity = (findings, body) =>
            new Activity(meter => body(new SearchContext(findings, solver, meter, tactics)), crew, stop);
        proof = newActivity(Findings, context =>
        {
            Prove(context, firstSets);
            bounds.ForEach(bound => bound.Activity.Cancel());
            ended();
        });
    }

    /// <summary>Shares out the next round's work, and returns the activities that get some, the proof first.</summary>
    public IEnumerable<Activity> Allow(long work)
    {
        if (proof!.Spent == 0)
        {
            proof.Allow(work);
            return [proof];
        }

        if (bounds.Count == 0)
        {
            OpenBounds();
            Exchange(isCutShort: false);
        }

        List<(Activity Activity, Findings Findings)> running = bounds.FindAll(bound => !bound.Activity.HasEnded);
        long boundWork = (long)(work * Policy.BoundShare(Findings, proof.Spent));
        int weights = running.Sum(bound => Policy.WeightOf(bound.Findings));
        running.ForEach(bound => bound.Activity.Allow(boundWork * Policy.WeightOf(bound.Findings) / weights));
        proof.Allow(work - boundWork);
        return [proof, .. running.Select(bound => bound.Activity)];
    }

    /// <summary>Between rounds: lets each search learn what the others have found.</summary>
    public void Exchange(bool isCutShort)
    {
        // A proof that ended has cancelled the bounds, at a point that depends on the threads.
        if (proof is { HasEnded: true } && Findings.IsSettled && !isCutShort)
        {
            return;
        }

        bounds.ForEach(bound => Findings.Learn(bound.Findings));
        foreach ((_, Findings other) in bounds)
        {
            other.Learn(Findings);
            other.Prices = Findings.UncutPrices;
            other.Prices = Findings.Prices;
        }
    }

    public void Dispose()
    {
        proof?.Cancel();
        bounds.ForEach(bound => bound.Activity.Cancel());
        proof?.Dispose();
        bounds.ForEach(bound => bound.Activity.Dispose());
    }

    private void OpenBounds()
    {
        foreach (IBound bound in Policy.Bounds(Findings.Network))
        {
            var findings = new Findings(Findings.Network, closedForm, Findings.Target, listener);
            bounds.Add((newActivity!(findings, bound.Run), findings));
        }
    }

    private void Prove(SearchContext context, int[][] firstSets)
    {
        if (context.Tactics.HasFlag(Tactics.CopositiveFirst) && context.Network.NodeCount > 1)
        {
            new DenseBound(maxBands: 16, maxRounds: DenseBound.FirstProof).Run(context);
        }

        if (Knob.Get("BB", 0) > 0)
        {
            if (context.Network.NodeCount > 100)
            {
                new BlockBound().Run(context);
            }
            return;
        }
        if (context.Tactics.HasFlag(Tactics.BlocksFirst) && context.Network.NodeCount > 1)
        {
            new BlockBound(maxStages: 1).Run(context);
        }

        List<Column> firstColumns = [];
        List<PricedSet> firstCuts = [];
        if (context.Tactics.HasFlag(Tactics.SmoothedFirst) || Policy.StartsSmoothed(Findings))
        {
            var pass = new PayingPass(context) { MaxShare = 0.02 };
            var smoothed = new SmoothedGeneration(pass, context);
            smoothed.Run();
            var ledger = new Ledger(smoothed.Master.Relaxation!.Prices.Duals, smoothed.Master.Columns);
            if (Knob.Get("WIN", 1) > 0)
            {
                new WindowSearch(ledger, pass, context).Run();
            }
            firstColumns =
            [
                .. ledger
                    .Columns.OrderByDescending(column => column.Gain(ledger.Prices))
                    .Take(4 * context.Network.NodeCount),
            ];
            firstCuts = [.. ledger.ToLeaf().Cuts];
        }

        if (!Findings.IsSettled && Knob.Get("TREE", 1) > 0)
        {
            root = new InteriorPointMaster(context);
            root.Add(firstColumns);
            root.AddCuts(firstCuts);
            Array.ForEach(firstSets, root.AddSet);
            new TreeSearch(context).Run(root);
        }
    }
}
