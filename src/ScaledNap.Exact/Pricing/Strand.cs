namespace ScaledNap.Exact.Pricing;

/// <summary>A depth-first search with all that it remembers, so that its course does not depend on the thread that runs it.</summary>
internal sealed class Strand(float[] load)
{
    /// <summary>The deepest case is last.</summary>
    public List<OpenCase> Open { get; } = [];

    /// <summary>The latest flow on each of the network's arcs, as a fraction of its capacity.</summary>
    public float[] Load { get; } = load;

    /// <summary>Sets that are worth more than their price, or too close to it for the kernel to tell.</summary>
    public List<Column> Found { get; } = [];

    public long Work { get; set; }

    /// <summary>Flows alone are tried on a case whose flow bound is below this; it moves with their successes and failures.</summary>
    public double FlowLimit { get; set; } = double.PositiveInfinity;

    /// <summary>A running mean of what one semidefinite bound took.</summary>
    public long SemidefiniteWork { get; set; } = 5_000_000;

    /// <summary>Hands the shallowest open case, which is likely the largest, to a new strand.</summary>
    public Strand Share()
    {
        var other = new Strand([.. Load]) { FlowLimit = FlowLimit, SemidefiniteWork = SemidefiniteWork };
        other.Open.Add(Open[0]);
        Open.RemoveAt(0);
        return other;
    }
}
