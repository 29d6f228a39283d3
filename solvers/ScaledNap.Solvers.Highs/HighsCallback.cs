namespace ScaledNap.Solvers.Highs;

/// <summary>The kHighsCallback constants that we subscribe to.</summary>
internal enum HighsCallback
{
    SimplexInterrupt = 1,
    IpmInterrupt = 2,
    MipImprovingSolution = 4,
    MipInterrupt = 6,
}
