using ScaledNap.Solvers;

namespace ScaledNap.Exact.BranchAndPrice;

/// <summary>What all parts of one run share.</summary>
internal sealed class SearchContext(
    ILinearSolver solver,
    Crew crew,
    Tactics tactics,
    Action<MasterRound> report,
    CancellationToken stop
)
{
    private int rounds;

    public ILinearSolver Solver { get; } = solver;

    public Crew Crew { get; } = crew;

    public Tactics Tactics { get; } = tactics;

    public CancellationToken Stop { get; } = stop;

    /// <summary>
    /// How many more matrix entries the copositive bounds may take. Each needs 16 bytes of memory, and 1.4 in the
    /// certificate.
    /// </summary>
    public long RoomForBands { get; set; } = 18_000_000;

    public int Branches { get; set; }

    public int OddSets { get; set; }

    public void EndRound(int columns, double masterValue, int added) =>
        report(new MasterRound(++rounds, columns, masterValue, added, Branches, OddSets));
}
