using ScaledNap.Exact.Columns;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.BranchAndPrice.Masters;

/// <summary>
/// The master problem: the best fractional partition that the known columns can make, and its prices.
/// </summary>
internal interface IMaster
{
    Network Network { get; }

    /// <summary>The latest solution.</summary>
    Relaxation? Relaxation { get; }

    void Add(IEnumerable<Column> columns);

    bool Knows(Column column);

    /// <summary>Sets <see cref="Relaxation"/>, and returns the work that it has not reported itself.</summary>
    long Solve();

    /// <summary>The columns that lose least at the latest prices, the best first.</summary>
    List<Column> Tightest(int count);
}
