namespace ScaledNap.Analysis;

/// <summary>
/// The resolution limit on a connected caveman graph: the α above which merging two adjacent caves raises the score.
/// </summary>
public static class CavemanThreshold
{
    /// <summary>For q caves of p nodes. Null when q ≤ p(p − 1): then not even modularity merges them.</summary>
    /// <exception cref="InputException">There are fewer than 3 caves, or fewer than 3 nodes in each.</exception>
    public static double? Exact(int caves, int caveSize) => Exact(caves, caveSize, 1);

    /// <summary>The same at the resolution G. Null when q ≤ G·p(p − 1).</summary>
    /// <exception cref="InputException">There are too few caves or nodes, or the resolution is out of range.</exception>
    public static double? Exact(int caves, int caveSize, double resolution)
    {
        double volume = CaveVolume(caveSize);
        double nullVolume = Scoring.CheckResolution(resolution) * volume;
        if (caves < 3)
        {
            throw new InputException("a ring of caves needs at least 3 of them");
        }

        return caves > nullVolume ? Crossing(volume, 2 * nullVolume / caves) : null;
    }

    /// <summary>
    /// α* = 1 − log₂((p(p − 1) − 1) / (p(p − 1) − 2)), to which the exact threshold falls as the caves grow in number.
    /// </summary>
    /// <exception cref="InputException">A cave has fewer than 3 nodes.</exception>
    public static double Asymptotic(int caveSize) => Crossing(CaveVolume(caveSize), sizeTerm: 0);

    private static double CaveVolume(int caveSize) =>
        caveSize >= 3 ? caveSize * (caveSize - 1.0) : throw new InputException("a cave needs at least 3 nodes");

    // T_α = (v − 2)(2^(1−α) − 1) + sizeTerm·(1 − 2^−α) is linear in 2^−α, and one edge joins the caves: solve T_α = 1.
    private static double Crossing(double volume, double sizeTerm) =>
        Math.Log2((2 * (volume - 2) - sizeTerm) / (volume - 1 - sizeTerm));
}
