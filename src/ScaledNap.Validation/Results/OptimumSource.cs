namespace ScaledNap.Validation;

/// <summary>Where a cell's bound came from.</summary>
public enum OptimumSource
{
    /// <summary>An exact method ran for this study.</summary>
    Solved,

    /// <summary>An earlier run left it in the store.</summary>
    Store,

    /// <summary>It ships with the library.</summary>
    Bundled,
}
