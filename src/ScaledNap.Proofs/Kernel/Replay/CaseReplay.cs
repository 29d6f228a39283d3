using ScaledNap.Proofs.Export;

namespace ScaledNap.Proofs.Kernel.Replay;

/// <summary>Hands the exported steps of one claim to the rules, each with the case that is next in preorder.</summary>
internal sealed class CaseReplay
{
    /// <summary>Far more than the search uses. It keeps a short line from asking for a huge matrix.</summary>
    private const int MaxSigns = 4000;

    private readonly Func<Step> next;
    private readonly Stack<Case> open = new();
    private readonly CaseTerms terms;
    private readonly FlowRule flow;
    private readonly ReachRule reach;
    private readonly SemidefiniteRule semidefinite;
    private readonly InductionReplay induction;

    private CaseReplay(Network network, Func<Step> next)
    {
        this.next = next;
        terms = new CaseTerms(network);
        flow = new FlowRule(terms);
        reach = new ReachRule(terms);
        semidefinite = new SemidefiniteRule(terms);
        induction = new InductionReplay(network, next);
    }

    public static void Prove(Claim claim, Func<Step> next)
    {
        RejectedException.Unless(next() is { Name: StepNames.Claim, FieldCount: 0 }, "a claim has no steps");
        var replay = new CaseReplay(claim.Network, next);
        replay.open.Push(claim.Root);
        while (replay.open.TryPop(out Case? current))
        {
            replay.Take(current);
        }
    }

    private static Case OnStatedVolumes(Step step, Case current) => current.ReadOn(step.Number(1), step.Number(2));

    private void Take(Case current)
    {
        Step step = next();
        switch (step.Name, step.FieldCount)
        {
            case (StepNames.Empty, 0):
                current.CloseAsEmpty();
                break;
            case (StepNames.Branch, 1):
                Push(current.BranchOn(current.Free.BinarySearch(step.Node(1, terms.Network.NodeCount))));
                break;
            case (StepNames.Split, 2):
                Push(current.SplitVolume(step.Number(1), step.Number(2)));
                break;
            case (StepNames.Imbalance, 1):
                Push(current.SplitImbalance(step.Number(1)));
                break;
            case (StepNames.Reach, 1):
                terms.Load(current);
                open.Push(reach.Follow(Distances.Of(terms), step.Decisions(1, terms.Size)));
                break;
            case (StepNames.Flow, 6 or 9):
                TakeFlow(step, current);
                break;
            case (StepNames.Parity, 6):
                LoadFlow(step, current);
                flow.FollowParity(step.Number(3), step.Fractions(5), step.Number(4));
                break;
            case (StepNames.Semidefinite, 4 or 5):
                TakeSemidefinite(step, current);
                break;
            case (StepNames.Induction, 2):
                open.Push(induction.Narrow(OnStatedVolumes(step, current)));
                break;
            default:
                throw Step.Misplaced();
        }
    }

    private void Push((Case First, Case Second) halves)
    {
        open.Push(halves.Second);
        open.Push(halves.First);
    }

    private void LoadFlow(Step step, Case current)
    {
        terms.Load(OnStatedVolumes(step, current));
        flow.Charges = new Charges(step.Extra(StepNames.Rent), step.Extra(StepNames.Centre));
    }

    private void TakeFlow(Step step, Case current)
    {
        LoadFlow(step, current);
        FlowRule.Rest? rest =
            step.FieldCount == 9 ? new(step.Decisions(7, terms.Size), step.Number(8), step.Number(9)) : null;
        Case narrowed = flow.Follow(step.Number(3), step.Fractions(5), step.Number(4), rest);
        if (rest is not null)
        {
            open.Push(narrowed);
        }
    }

    private void TakeSemidefinite(Step step, Case current)
    {
        terms.Load(OnStatedVolumes(step, current));
        double[] diagonal = step.Numbers(3);
        RejectedException.Unless(
            diagonal.Length == terms.Size + 1 && diagonal.Length <= MaxSigns,
            "a semidefinite step does not have a diagonal entry for each sign, or is too large"
        );
        sbyte[]? decisions = step.FieldCount == 5 ? step.Decisions(5, terms.Size) : null;
        semidefinite.Sizes = new SizeProducts(step.Extras(StepNames.Least), step.Extras(StepNames.Most));
        semidefinite.Charges = step.Charges(diagonal.Length);
        Case narrowed = semidefinite.Follow(step.Triangles(4, diagonal.Length), diagonal, decisions);
        if (decisions is not null)
        {
            open.Push(narrowed);
        }
    }
}
