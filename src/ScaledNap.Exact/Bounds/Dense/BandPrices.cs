using ScaledNap.Exact.Bounds.Blocks;

namespace ScaledNap.Exact.Bounds.Dense;

/// <summary>
/// How the duals and tilts enter one band's matrix, and how its residual answers. Node j adds uⱼλⱼ/sⱼ to the diagonal,
/// and pⱼ/(2√sⱼ) times the roots of the strengths to its row and column. Strengths are in the band's unit.
/// </summary>
/// <param name="graph">The band.</param>
/// <param name="penalty">The relaxation's matrix Σ g(v)·xxᵀ is the band's mixture times this.</param>
/// <param name="order">The rows of the matrices, with their padding.</param>
internal sealed class BandPrices(BandGraph graph, double penalty, int order)
{
    /// <summary>A dual that falls brings back entries that were lifted, so this share of them always counts.</summary>
    private const double LeastUnliftedShare = 0.03;

    /// <summary>Duals and tilts move at once, each as if the other stood still.</summary>
    private const double TiltPace = 0.5;

    private readonly double volume = graph.Strengths.Where((_, node) => graph.Fits[node]).Sum();
    private readonly float[] diagonal = new float[order];
    private readonly float[] rows = new float[order];
    private readonly Measures[] measures = new Measures[graph.Size];

    public double Penalty => penalty;

    /// <summary>What the latest duals and tilts added to the diagonal.</summary>
    public float[] DiagonalChange { get; } = new float[order];

    /// <summary>The same for the factors of the rows.</summary>
    public float[] RowChange { get; } = new float[order];

    /// <summary>The mixture's entry for two nodes of strength 1 in a whole set of this volume.</summary>
    public float ShareOfSet(double setVolume) =>
        (float)(graph.Unit / (graph.Intercept + graph.Rise * setVolume) / penalty);

    /// <summary>The price's entry, with the null model's term.</summary>
    public float Entry(int row, int column, float[] roots) =>
        rows[row] * roots[column] + roots[row] * rows[column] + (row == column ? diagonal[row] : 0);

    public void Follow(double[] duals)
    {
        for (int node = 0; node < duals.Length; node++)
        {
            if (graph.Fits[node])
            {
                float own = (float)(graph.InterceptAt(node) * duals[node] / graph.Region.Strengths[node]);
                float row = graph.Rate(node, duals[node]) / (2 * MathF.Sqrt(graph.Strengths[node]));
                DiagonalChange[node] = own - diagonal[node];
                RowChange[node] = row - rows[node];
                diagonal[node] = own;
                rows[node] = row;
            }
        }
    }

    /// <summary>Takes note of one row of the residual.</summary>
    /// <param name="node">The row.</param>
    /// <param name="own">The residual's diagonal entry.</param>
    /// <param name="company">Σ √(sᵢsⱼ)·residual over the row.</param>
    /// <param name="unlifted">The volume of the nodes whose entries have no lift to take up a change of price.</param>
    public void Measure(int node, float own, float company, float unlifted) =>
        measures[node] = new Measures(
            own,
            graph.Unit * company,
            graph.Unit * Math.Max(unlifted, LeastUnliftedShare * volume)
        );

    /// <summary>
    /// How much of the node the band's sets cover, and at most how fast that falls as its dual rises.
    /// </summary>
    public (double Cover, double Fall) CoverOf(int node)
    {
        if (!graph.Fits[node])
        {
            return (0, 0);
        }

        double strength = graph.Region.Strengths[node];
        double intercept = graph.InterceptAt(node);
        double rise = graph.RiseAt(node);
        (double own, double company, double unlifted) = measures[node];
        double cover = penalty * (intercept * own + rise * company) / strength;
        double curvature = intercept * intercept + rise * strength * (2 * intercept + rise * unlifted);
        return (cover, penalty * curvature / (strength * strength));
    }

    /// <summary>Newton's step on each tilt. It rises where the node's sets are smaller than the band allows.</summary>
    public void Tilt(double[] duals)
    {
        for (int node = 0; node < duals.Length; node++)
        {
            double strength = graph.Region.Strengths[node];
            if (graph.Fits[node] && duals[node] > 0)
            {
                (double own, double company, double unlifted) = measures[node];
                double curvature = graph.Low * graph.Low + strength * unlifted;
                double step = (graph.Low * own - company) / curvature / (graph.Rise * duals[node] / strength);

                // The certificate holds a binary16.
                graph.Tilts[node] = (float)(Half)Math.Clamp(graph.Tilts[node] + TiltPace * step, 0, 1);
            }
        }
    }

    private readonly record struct Measures(double Own, double Company, double Unlifted);
}
