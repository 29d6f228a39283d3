using ScaledNap.Exact.Columns;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.BranchAndPrice.Masters;

/// <summary>
/// A master without an LP solver, whose time and memory are linear in its columns. Its prices are those of
/// <see cref="Balancer"/>: they exceed the LP's by about the temperature for each community.
/// </summary>
internal sealed class SmoothedMaster : IMaster
{
    private const int Sweeps = 50;

    /// <summary>
    /// A column that loses this many times the temperature has no share to speak of, and is forgotten.
    /// </summary>
    private const double ForgottenLoss = 40;

    private readonly List<Column> columns;
    private readonly HashSet<Column> known;
    private readonly double[] duals;
    private readonly CancellationToken stop;

    /// <summary>Starts from a partition, with each community's value shared out by volume.</summary>
    public SmoothedMaster(Network network, IReadOnlyList<Column> communities, ColumnMaker maker, CancellationToken stop)
    {
        this.stop = stop;
        Network = network;
        columns = maker.SingleNodes();
        known = [.. columns];
        duals = Incumbent.SharesOf(communities, network);
        Add(communities);
    }

    public Network Network { get; }

    public double Temperature { get; set; }

    public Relaxation? Relaxation { get; private set; }

    public IReadOnlyList<Column> Columns => columns;

    public void Add(IEnumerable<Column> candidates) => columns.AddRange(candidates.Where(known.Add));

    public bool Knows(Column column) => known.Contains(column);

    public long Solve()
    {
        var balancer = new Balancer(columns, duals, Temperature);
        long work = balancer.Run(Sweeps, stop);
        var support = new List<(Column Column, double Share)>();
        for (int index = 0; index < columns.Count; index++)
        {
            if (balancer.Shares[index] > Relaxation.ShareTolerance)
            {
                support.Add((columns[index], balancer.Shares[index]));
            }
        }

        Relaxation = new Relaxation(new Prices([.. duals], []), [.. support.OrderByDescending(use => use.Share)]);
        Forget(balancer.Shares);
        return work + 200L * columns.Count;
    }

    public List<Column> Tightest(int count) =>
        [.. columns.OrderByDescending(column => column.Gain(Relaxation!.Prices)).Take(count)];

    private void Forget(double[] shares)
    {
        double least = Math.Exp(-ForgottenLoss);
        int kept = Network.NodeCount;
        for (int index = kept; index < columns.Count; index++)
        {
            if (shares[index] >= least)
            {
                columns[kept++] = columns[index];
            }
            else
            {
                known.Remove(columns[index]);
            }
        }

        columns.RemoveRange(kept, columns.Count - kept);
    }
}
