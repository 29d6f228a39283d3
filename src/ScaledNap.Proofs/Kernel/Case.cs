namespace ScaledNap.Proofs.Kernel;

/// <summary>
/// The connected sets that hold all inside nodes, any free nodes and no others, and whose volume lies in [Low, High].
/// Cases are immutable and come only from the root and from rules, so a proved root means that every set was covered.
/// </summary>
internal sealed class Case
{
    private readonly int[] inside;
    private readonly int[] free;
    private readonly Goal goal;

    private Case(Claim claim, int[] inside, int[] free, double low, double high, Goal goal)
    {
        (Claim, this.inside, this.free, this.goal) = (claim, inside, free, goal);
        Network network = claim.Network;
        double least = 0,
            most = 0;
        foreach (int node in inside)
        {
            least += network.Strengths[node];
        }

        foreach (int node in free)
        {
            most += network.Strengths[node];
        }

        most += least;
        Low = network.Whole
            ? Math.Max(Math.Ceiling(low), least)
            : Math.Max(low, Outward.Down(least, least, inside.Length));
        High = network.Whole
            ? Math.Min(Math.Floor(high), most)
            : Math.Min(high, Outward.Up(most, most, inside.Length + free.Length));
        if (Low > High)
        {
            goal.Reach();
        }
    }

    public Claim Claim { get; }

    public ReadOnlySpan<int> Inside => inside;

    public ReadOnlySpan<int> Free => free;

    public double Low { get; }

    public double High { get; }

    public bool IsProved => goal.IsReached;

    /// <summary>Every weight is at least 1, so a set that is not empty has a volume of at least 1.</summary>
    public static Case RootOf(Claim claim, double greatestVolume) =>
        new(claim, [], [.. Enumerable.Range(0, claim.Network.NodeCount)], 1, greatestVolume, new Goal(null));

    /// <summary>Branch rule: the free node at this position is in the set or not.</summary>
    public (Case With, Case Without) BranchOn(int position)
    {
        RejectedException.Unless((uint)position < free.Length, "a branch names a node that is not free");
        int[] rest = [.. Free[..position], .. Free[(position + 1)..]];
        var fork = new Fork(goal);
        return (
            new Case(Claim, [.. inside, free[position]], rest, Low, High, new Goal(fork)),
            new Case(Claim, inside, rest, Low, High, new Goal(fork))
        );
    }

    /// <summary>
    /// Split rule: the volume is at most <paramref name="upTo"/>, or at least <paramref name="from"/>.
    /// </summary>
    public (Case Small, Case Large) SplitVolume(double upTo, double from)
    {
        RejectedException.Unless(
            from <= (Claim.Network.Whole ? Math.Floor(upTo) + 1 : upTo),
            "a split leaves a gap between its volume intervals"
        );
        var fork = new Fork(goal);
        return (
            new Case(Claim, inside, free, Low, Math.Min(High, upTo), new Goal(fork)),
            new Case(Claim, inside, free, Math.Max(Low, from), High, new Goal(fork))
        );
    }

    /// <summary>For the kernel's rules alone: no set of this case is worth more than its price.</summary>
    public void Close() => goal.Reach();

    /// <summary>
    /// For the kernel's rules alone: only the sets that fit these decisions (1 in, −1 out, 0 free) and volumes are
    /// left.
    /// </summary>
    public Case Narrow(ReadOnlySpan<sbyte> decisions, double low, double high)
    {
        int[] nowInside = new int[inside.Length + decisions.Count((sbyte)1)],
            stillFree = new int[decisions.Count((sbyte)0)];
        inside.CopyTo(nowInside, 0);
        for (int position = 0, taken = inside.Length, left = 0; position < free.Length; position++)
        {
            if (decisions[position] == 1)
            {
                nowInside[taken++] = free[position];
            }
            else if (decisions[position] == 0)
            {
                stillFree[left++] = free[position];
            }
        }

        return new Case(Claim, nowInside, stillFree, low, high, goal);
    }

    /// <summary>
    /// What remains to be shown for a case. Reaching both goals of a fork reaches the goal that was forked.
    /// </summary>
    private sealed class Goal(Fork? fork)
    {
        private int reached;

        public bool IsReached => Volatile.Read(ref reached) == 1;

        private Fork? Fork { get; } = fork;

        public void Reach()
        {
            Goal goal = this;
            while (Interlocked.Exchange(ref goal.reached, 1) == 0 && goal.Fork is Fork above && above.LastGoalReached())
            {
                goal = above.Parent;
            }
        }
    }

    private sealed class Fork(Goal parent)
    {
        private int open = 2;

        public Goal Parent { get; } = parent;

        public bool LastGoalReached() => Interlocked.Decrement(ref open) == 0;
    }
}
