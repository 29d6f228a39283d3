namespace ScaledNap.Solvers;

/// <summary>A native solver that holds its own copy of a model.</summary>
internal interface INativeRun : IDisposable
{
    /// <summary>Blocks until the solver stops, however long that takes.</summary>
    Solution Solve();

    /// <summary>
    /// Asks the solver to stop. Called from another thread, perhaps many times, and never during or after disposal.
    /// </summary>
    void Interrupt();
}
