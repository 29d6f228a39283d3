using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.Pricing;

/// <summary>A case that waits to be searched, with the slope that served its parent.</summary>
internal readonly record struct OpenCase(Case Case, double Slope);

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

    /// <summary>Hands the shallowest open case, which is likely the largest, to a new strand.</summary>
    public Strand Share()
    {
        var other = new Strand([.. Load]);
        other.Open.Add(Open[0]);
        Open.RemoveAt(0);
        return other;
    }
}
