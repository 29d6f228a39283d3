using ScaledNap.Exact.Bounds;
using ScaledNap.Exact.BranchAndPrice;
using ScaledNap.Exact.BranchAndPrice.Tracing;
using ScaledNap.Exact.Scheduling;
using ScaledNap.Proofs.Kernel;
using ScaledNap.Rules;

namespace ScaledNap.Exact.Runs;

/// <summary>
/// The searches of one component: the proof of its optimum, and beside it the bounds that serve a run that stops early.
/// </summary>
internal sealed class ComponentSearch : IDisposable
{
    private readonly Proof closedForm;
    private readonly IFindingsListener? listener;
    private readonly List<RunningSearch> bounds = [];
    private volatile Findings[] ofBounds = [];
    private RunContext? run;
    private OptimumSearch? optimum;
    private Activity? proof;
    private bool hasOpenedBounds;
    private bool isInRound;
    private long allowed;
    private TrackRecord? ofProof;

    public ComponentSearch(Branch root, IFindingsListener? listener)
    {
        this.listener = listener;
        closedForm = new Proof([], root.Network.ClosedFormBound());
        Findings = new Findings(root, closedForm, default, listener);
    }

    /// <summary>The proof's findings. Between rounds they hold the best of all.</summary>
    public Findings Findings { get; }

    /// <summary>From any thread, and also within a round. What it holds then depends on the threads.</summary>
    public Proof LatestProof => ofBounds.Prepend(Findings).Select(each => each.Proof).MinBy(each => each.Bound)!;

    /// <summary>Without the proof, the bounds go on only while they work, and something else can end the run.</summary>
    public bool IsOver => Findings.IsSettled || (HasLostProof ? !CanBoundsGoOn : proof is { HasEnded: true });

    public bool HasLostProof => proof is { HasRunOutOfMemory: true };

    /// <summary>Whether some search has been dropped for lack of memory.</summary>
    public bool HasLostSearch { get; private set; }

    /// <summary>What one of the searches that are at work is doing.</summary>
    public string Phase =>
        bounds.Where(bound => bound.Activity.IsWorking).Select(bound => bound.Findings).FirstOrDefault(Findings).Phase;

    /// <summary>What its searches weigh together, by <see cref="WorkShares"/>.</summary>
    public double Weight => Running.Sum(WeightOf);

    /// <summary>What <see cref="WorkShares"/> hopes of its searches in this round.</summary>
    public double Hope { get; private set; }

    private IEnumerable<RunningSearch> Running =>
        bounds.Prepend(new RunningSearch(proof!, Findings, ofProof!)).Where(search => !search.Activity.HasEnded);

    private bool CanBoundsGoOn =>
        run!.HasOtherEnd
        && (!hasOpenedBounds || bounds.Exists(bound => !bound.Activity.HasEnded && !bound.Findings.IsIdle));

    public int[][] TightSets(int count) => optimum?.TightSets(count) ?? [];

    /// <summary>Frees the masters' memory, once the proof has ended.</summary>
    public void ForgetColumns() => optimum = null;

    /// <summary>Prepares the proof, which calls back on its own thread when it has ended.</summary>
    public void Open(RunContext context, int[][] firstSets, TreeTrace? trace, Action ended)
    {
        run = context;
        hasOpenedBounds = false;
        ofProof = new TrackRecord();
        optimum = new OptimumSearch(trace is null && Policy.StartsSmoothed(Findings, run.Settings), firstSets, trace);
        proof = run.NewActivity(Findings, search =>
        {
            List<IBound> first = trace is null ? Policy.BoundsBeforeProof(Findings, run.Settings) : [];
            first.ForEach(bound => bound.Run(search));
            optimum.Run(search);
            bounds.ForEach(bound => bound.Activity.Cancel());
            ended();
        });
    }

    /// <summary>Shares out the next round's work, and returns the activities that get some, the proof first.</summary>
    public List<Activity> Allow(long work)
    {
        isInRound = true;
        allowed += work;
        Hope = WorkShares.Hope(allowed, WorkShares.OpenEdges(Findings, run!.Settings));
        if (proof!.Spent == 0 && !HasLostProof)
        {
            proof.Allow(work);
            return [proof];
        }

        OpenBounds();
        RunningSearch[] running = [.. Running];
        double[] weights = Array.ConvertAll(running, WeightOf);
        foreach ((RunningSearch search, double weight) in running.Zip(weights))
        {
            search.Activity.Allow((long)(work * weight / weights.Sum()));
        }

        return [.. running.Select(search => search.Activity)];
    }

    /// <summary>Between rounds: lets each search learn what the others have found.</summary>
    public void Exchange(bool isCutShort)
    {
        isInRound = false;
        HasLostSearch |= HasLostProof || bounds.Exists(bound => bound.Activity.HasRunOutOfMemory);
        if (HasLostProof)
        {
            ForgetColumns();
        }

        // A proof that ended has cancelled the bounds, at a point that depends on the threads.
        if (proof is { HasEnded: true, HasRunOutOfMemory: false } && !isCutShort)
        {
            return;
        }

        bounds.ForEach(bound => Findings.Learn(bound.Findings));
        bounds.ForEach(bound => bound.Findings.Learn(Findings));
        foreach (RunningSearch search in Running)
        {
            search.Record.Add(search.Activity.Spent, search.Findings.OwnBound);
        }
    }

    public void Dispose()
    {
        proof?.Cancel();
        bounds.ForEach(bound => bound.Activity.Cancel());
        proof?.Dispose();
        bounds.ForEach(bound => bound.Activity.Dispose());

        // A failure within a round leaves bounds that no exchange has passed on.
        if (isInRound)
        {
            bounds.ForEach(bound => Findings.Learn(bound.Findings));
        }

        bounds.Clear();
        ofBounds = [];
    }

    private double WeightOf(RunningSearch search) => WorkShares.WeightOf(search.Record, search.Findings, Hope);

    private void OpenBounds()
    {
        if (hasOpenedBounds)
        {
            return;
        }

        hasOpenedBounds = true;
        foreach (IBound bound in Policy.Bounds(Findings, run!.NodeCount, run.Settings))
        {
            Branch root = bound.IgnoresLimits ? Findings.Root with { Limits = Limits.None } : Findings.Root;
            var findings = new Findings(root, closedForm, Findings.Target, listener);
            findings.Learn(Findings);
            findings.Outlook.Promise = bound.Promise(Findings.Network);
            bounds.Add(new RunningSearch(run.NewActivity(findings, bound.Run), findings, new TrackRecord()));
        }

        ofBounds = [.. bounds.Select(bound => bound.Findings)];
    }

    private sealed record RunningSearch(Activity Activity, Findings Findings, TrackRecord Record);
}
