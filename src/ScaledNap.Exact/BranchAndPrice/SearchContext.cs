using ScaledNap.Solvers;

namespace ScaledNap.Exact.BranchAndPrice;

/// <summary>What all parts of one run share.</summary>
internal sealed class SearchContext(ILinearSolver solver, ExactOptions options, Action<MasterRound> report, CancellationToken stop)
{
    private int rounds;

    public ILinearSolver Solver { get; } = solver;

    public int Threads => options.Threads;

    public Tactics Tactics => options.Tactics;

    public CancellationToken Stop { get; } = stop;

    public int Branches { get; set; }

    public int OddSets { get; set; }

    public void EndRound(int columns, double masterValue, int added) => report(new MasterRound(++rounds, columns, masterValue, added, Branches, OddSets));
}
