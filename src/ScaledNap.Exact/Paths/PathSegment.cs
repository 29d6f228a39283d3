namespace ScaledNap.Exact.Paths;

/// <summary>A range of α on which one partition is the best that was found.</summary>
/// <param name="From">Where the range starts.</param>
/// <param name="To">Where it ends: the path's end, or where the next partition's score crosses this one's.</param>
/// <param name="Partition">Within the path's gap of the optimum at every α of the range.</param>
public sealed record PathSegment(double From, double To, Partition Partition)
{
    /// <summary>The length of the range. The partition of a wide segment depends little on the choice of α.</summary>
    public double Width => To - From;
}
