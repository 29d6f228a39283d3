namespace ScaledNap.Exact.Bounds;

/// <summary>Chooses the slack of each rung, so that its work is a few times that of the last.</summary>
internal sealed class RungPace
{
    private const double Growth = 2.5;

    // The share of the slack that a rung keeps.
    private const double FirstKept = 0.5;
    private const double LeastKept = 0.4;
    private const double MostKept = 0.8;

    private (double Slack, long Work)? last;

    /// <summary>With this much less slack, the work grows by that factor.</summary>
    private double? stride;

    /// <summary>The work after which a rung gives way to newer prices.</summary>
    public double Patience { get; private set; }

    public double Next(double slack) =>
        stride is double fall ? Math.Clamp(slack - fall, LeastKept * slack, MostKept * slack) : FirstKept * slack;

    /// <summary>The work grows about exponentially as the slack falls.</summary>
    public void Add(double slack, long work, bool isProved)
    {
        Patience = Math.Max(Patience, Growth * work);
        if (isProved && last is (double earlierSlack, long earlierWork) && earlierSlack > slack)
        {
            double growths = Math.Log((1.0 + work) / (1 + earlierWork), Growth);
            stride = (earlierSlack - slack) / Math.Max(0.5, growths);
        }

        last = isProved ? (slack, work) : last;
    }
}
