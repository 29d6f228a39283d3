using System.Runtime.CompilerServices;
using ScaledNap.Exact.Columns;

namespace ScaledNap.Exact.BranchAndPrice.Masters;

/// <summary>
/// Minimises Σλ + τ·Σ x_C, with x_C = exp((f(C) − λ(C))/τ), one dual at a time: λⱼ += τ·ln Σ_{C ∋ j} x_C. At the
/// minimum x is a fractional partition, and as the temperature τ falls, λ tends to the LP's central duals.
/// </summary>
internal sealed class Balancer
{
    /// <summary>Longer steps than the exact one converge faster, as in successive over-relaxation.</summary>
    private const double Overstep = 1.7;

    /// <summary>
    /// A node whose cover is this close to 1 is left alone, which saves half the work of most sweeps.
    /// </summary>
    private const double Settled = 1e-4;

    /// <summary>
    /// In temperatures. A dual that fell at once by all that its node lacks would take it from its neighbours.
    /// </summary>
    private const double LongestFall = 5;

    private const double LeastExponent = -600;

    private readonly IReadOnlyList<Column> columns;
    private readonly double[] duals;
    private readonly double temperature;
    private readonly int[] starts;
    private readonly int[] columnsOf;

    /// <summary>Works on the given duals in place. A node that is in no column keeps its dual.</summary>
    public Balancer(IReadOnlyList<Column> columns, double[] duals, double temperature)
    {
        this.columns = columns;
        this.duals = duals;
        this.temperature = temperature;
        Shares = new double[columns.Count];
        starts = new int[duals.Length + 1];
        foreach (Column column in columns)
        {
            foreach (int node in column.Nodes)
            {
                starts[node + 1]++;
            }
        }

        for (int node = 0; node < duals.Length; node++)
        {
            starts[node + 1] += starts[node];
        }

        columnsOf = new int[starts[^1]];
        int[] next = starts[..^1];
        for (int index = 0; index < columns.Count; index++)
        {
            foreach (int node in columns[index].Nodes)
            {
                columnsOf[next[node]++] = index;
            }
        }
    }

    /// <summary>x, for each column.</summary>
    public double[] Shares { get; }

    /// <summary>Sweeps over the nodes, and returns the work done.</summary>
    public long Run(int sweeps, CancellationToken stop)
    {
        SetShares();
        for (int left = sweeps; left > 0; left--)
        {
            stop.ThrowIfCancellationRequested();
            Sweep(left > 2 ? Overstep : 1);
        }

        return (20 + 2L * sweeps) * (columnsOf.Length + 8L * duals.Length);
    }

    /// <summary>
    /// A new column may gain so much that its share would overflow. All its nodes share the rise that prevents this,
    /// since a sweep would put it on the first, from where it spreads only slowly.
    /// </summary>
    private void SetShares()
    {
        foreach (Column column in columns)
        {
            double excess = Gain(column) - temperature;
            for (int position = 0; excess > 0 && position < column.Nodes.Length; position++)
            {
                duals[column.Nodes[position]] += excess / column.Nodes.Length;
            }
        }

        for (int index = 0; index < Shares.Length; index++)
        {
            Shares[index] = Math.Exp(Math.Max(LeastExponent, Gain(columns[index]) / temperature));
        }
    }

    private double Gain(Column column)
    {
        double gain = column.Value;
        foreach (int node in column.Nodes)
        {
            gain -= duals[node];
        }

        return gain;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sweep(double overstep)
    {
        double[] shares = Shares;
        for (int node = 0; node < duals.Length; node++)
        {
            ReadOnlySpan<int> own = columnsOf.AsSpan(starts[node]..starts[node + 1]);
            double cover = 0;
            foreach (int index in own)
            {
                cover += shares[index];
            }

            if (own.IsEmpty || Math.Abs(cover - 1) < Settled)
            {
                continue;
            }

            double rise = Math.Max(-LongestFall, Math.Log(cover));
            rise *= Math.Abs(rise) < 1 ? overstep : 1;
            double factor = Math.Exp(-rise);
            foreach (int index in own)
            {
                shares[index] *= factor;
            }

            duals[node] += temperature * rise;
        }
    }
}
