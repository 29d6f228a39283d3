namespace ScaledNap.Exact.Bounds;

/// <summary>A way to bound a component that runs beside the proof of its optimum, so that a stop has a bound.</summary>
internal interface IBound
{
    /// <summary>Offers ever lower bounds to the findings, and returns when it can do no better.</summary>
    void Run(SearchContext context);
}
