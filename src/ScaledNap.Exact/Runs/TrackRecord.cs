namespace ScaledNap.Exact.Runs;

/// <summary>What one search has reached by itself, after how much work.</summary>
internal sealed class TrackRecord
{
    /// <summary>Its recent gains are those since it had done this share of its work.</summary>
    private const double RecentFrom = 0.25;

    /// <summary>The same while it has one result. That is often a cheap sketch, which says little of its pace.</summary>
    private const double RecentAtFirst = 0.1;

    /// <summary>A first result counts as having kept this share of a distance.</summary>
    private const double FirstKept = 0.7;

    private readonly List<(long Work, double Reached)> entries = [];

    public long Work { get; private set; }

    public bool IsEmpty => entries.Count == 0;

    /// <summary>Null stands for a search that has reached nothing yet.</summary>
    public void Add(long work, double? reached)
    {
        Work = work;
        if (reached is double value && (IsEmpty || value != entries[^1].Reached))
        {
            entries.Add((work, value));
        }
    }

    /// <summary>How far from this value it would end, if the distance shrank as it lately has once more.</summary>
    public double Forecast(double value)
    {
        double DistanceAt(int entry) => Math.Abs(entries[entry].Reached - value);
        double recentFrom = entries.Count == 1 ? RecentAtFirst : RecentFrom;
        int lastOld = entries.FindLastIndex(entry => entry.Work <= recentFrom * Work);
        double before = lastOld < 0 ? DistanceAt(0) / FirstKept : DistanceAt(lastOld);
        double now = DistanceAt(entries.Count - 1);
        return now * double.MinNumber(1, now / before);
    }
}
