namespace ScaledNap.Validation;

/// <summary>A heuristic under test.</summary>
public interface IHeuristic
{
    /// <summary>Its name in results, and the name that it is looked up by in a baseline.</summary>
    string Name { get; }

    /// <summary>Divides the graph. A study on several threads calls this concurrently.</summary>
    /// <remarks>
    /// An exception is recorded as the run's failure. A <see cref="TimeoutException"/> also ends the cell's remaining
    /// runs.
    /// </remarks>
    Partition Run(Graph graph, Alpha alpha, long seed, CancellationToken cancellation);
}
