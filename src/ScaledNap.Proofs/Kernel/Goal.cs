using ScaledNap.Proofs.Export;

namespace ScaledNap.Proofs.Kernel;

/// <summary>
/// What remains to be shown for a case. Reaching both goals of a fork reaches the goal that was forked.
/// </summary>
internal sealed class Goal
{
    private readonly Fork? fork;
    private readonly int half;
    private int reached;

    public Goal() { }

    private Goal(Fork fork, int half)
    {
        this.fork = fork;
        this.half = half;
    }

    public bool IsReached => Volatile.Read(ref reached) == 1;

    /// <summary>The last step of what reached it first, if steps are recorded.</summary>
    public Derivation? Proof { get; private set; }

    public (Goal First, Goal Second) Halve(Derivation? step)
    {
        var below = new Fork(this, step);
        return (new Goal(below, 0), new Goal(below, 1));
    }

    public void Reach(Derivation? proof)
    {
        Goal goal = this;
        while (Interlocked.Exchange(ref goal.reached, 1) == 0)
        {
            goal.Proof = proof;
            if (goal.fork is not Fork above)
            {
                return;
            }

            above.Step?.Halves[goal.half] = proof;
            int stillOpen = above.CountReached();
            if (stillOpen > 0)
            {
                return;
            }

            goal = above.Parent;
            proof = above.Step;
        }
    }

    private sealed class Fork(Goal parent, Derivation? step)
    {
        private int open = 2;

        public Goal Parent { get; } = parent;

        public Derivation? Step { get; } = step;

        public int CountReached() => Interlocked.Decrement(ref open);
    }
}
