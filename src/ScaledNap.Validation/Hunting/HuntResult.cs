namespace ScaledNap.Validation;

/// <summary>What a <see cref="Hunt"/> found, and how far it looked.</summary>
public sealed class HuntResult
{
    internal HuntResult() { }

    /// <summary>The smallest failing graph found, or null if there is none.</summary>
    public Counterexample? Counterexample { get; internal set; }

    /// <summary>The failing graph that shrinking started from; null if there was no shrinking.</summary>
    public Graph? ShrunkFrom { get; internal set; }

    /// <summary>
    /// Whether the search for a smaller graph ran to its end: either every connected unweighted graph with fewer nodes
    /// passed, or no step of shrinking keeps the failure.
    /// </summary>
    public bool IsMinimal { get; internal set; }

    /// <summary>
    /// Whether a second run with the same seed gave the same score; null if there was no time for one.
    /// </summary>
    public bool? Repeats { get; internal set; }

    /// <summary>The graphs that were tried, those of shrinking included.</summary>
    public int Graphs { get; internal set; }

    /// <summary>
    /// The heuristic passed on every connected unweighted graph of up to this many nodes; 0 if on none.
    /// </summary>
    public int AllPassedUpTo { get; internal set; }

    /// <summary>The random graphs among those tried.</summary>
    public int RandomGraphs { get; internal set; }

    /// <summary>The most nodes of a graph that was tried.</summary>
    public int LargestGraph { get; internal set; }

    /// <summary>The graphs with no miss in sight whose optimum was not proved in the time that each had.</summary>
    public int UnprovedGraphs { get; internal set; }

    /// <summary>The graphs on which a run crashed, timed out or gave no valid partition. That is not a miss.</summary>
    public int FailedGraphs { get; internal set; }

    /// <summary>The first such run, with its graph and cause; null if there was none.</summary>
    public string? FirstFailure { get; internal set; }

    /// <summary>Whether the time limit ended the search.</summary>
    public bool ReachedTimeLimit { get; internal set; }

    /// <summary>Whether cancellation did.</summary>
    public bool WasInterrupted { get; internal set; }

    /// <summary>Wall-clock time of the hunt.</summary>
    public TimeSpan Elapsed { get; internal set; }
}
