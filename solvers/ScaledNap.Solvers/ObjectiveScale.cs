namespace ScaledNap.Solvers;

/// <summary>
/// Solvers' tolerances are absolute, so a small objective must be scaled up or they call a worse solution optimal.
/// </summary>
internal static class ObjectiveScale
{
    /// <summary>
    /// The power of two, at least 1, that lifts the largest coefficient to 2^10 or more. Scaling by it is exact.
    /// </summary>
    public static double Of(LinearModel model)
    {
        double largest = model.Variables.Select(variable => Math.Abs(variable.Objective)).DefaultIfEmpty().Max();
        return largest == 0 ? 1 : Math.ScaleB(1, Math.Clamp(10 - Math.ILogB(largest), 0, 1000));
    }
}
