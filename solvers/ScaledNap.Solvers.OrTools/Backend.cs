using Google.OrTools.LinearSolver;

namespace ScaledNap.Solvers.OrTools;

/// <summary>How one solver is set up behind OR-Tools' MPSolver.</summary>
/// <param name="Id">OR-Tools' name for it.</param>
/// <param name="Parameters">Settings in the solver's own syntax, or null if it takes none.</param>
/// <param name="WhenMissing">What to tell the user if OR-Tools cannot start it.</param>
/// <param name="Turn">Held while it runs, if it keeps its state in globals and meddles with Ctrl-C.</param>
internal sealed record Backend(string Id, string? Parameters, string WhenMissing, SemaphoreSlim? Turn = null)
{
    // SCIP would otherwise take over Ctrl-C.
    public static Backend Scip { get; } =
        new("SCIP", "misc/catchctrlc = FALSE\nlimits/absgap = 0", "this build of OR-Tools has no SCIP");

    public static Backend Cbc { get; } = new("CBC", null, "this build of OR-Tools has no CBC", new SemaphoreSlim(1));

    public static Backend Gurobi { get; } =
        new(
            "GUROBI",
            "MIPGapAbs 0\nThreads 1",
            $"the Gurobi in GUROBI_HOME did not start; check its licence and version, or {GurobiLibrary.FileRoute}"
        );

    public Solver Create()
    {
        _ = OrToolsLibrary.Load();
        return Solver.CreateSolver(Id) ?? throw new SolverException(WhenMissing);
    }

    /// <summary>The first number in a text such as "SCIP 10.0.0 [LP solver: SoPlex 8.0.0]".</summary>
    public string Version()
    {
        using Solver solver = Create();
        string text = solver.SolverVersion();
        return text.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries)
            .FirstOrDefault(word => char.IsAsciiDigit(word[0]))
            ?? text;
    }

    public Solution Solve(LinearModel model, SolverOptions? options, CancellationToken cancellationToken)
    {
        OrToolsLibrary.RefuseHighsOptions(options, Id);
        return SupervisedSolve.Run(
            model,
            options,
            (copy, supervisor) => new MpSolverRun(this, copy, supervisor),
            cancellationToken
        );
    }
}
