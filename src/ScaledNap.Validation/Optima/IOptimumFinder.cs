namespace ScaledNap.Validation;

/// <summary>Where a study gets each cell's optimum: from this process, or from a cluster's tasks.</summary>
internal interface IOptimumFinder
{
    ResultStore? Store { get; }

    /// <summary>False if it only looks results up, which is worth doing even after an interruption.</summary>
    bool Solves { get; }

    /// <summary>Null if there is nothing to show for the cell.</summary>
    FoundOptimum? Find(PlannedCell cell, CancellationToken cancellation);
}
