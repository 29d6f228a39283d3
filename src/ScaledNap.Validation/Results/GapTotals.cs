namespace ScaledNap.Validation;

/// <summary>
/// One heuristic over a group of cells. Gaps and hits count only proved cells, since an interval has no mean.
/// </summary>
internal sealed record GapTotals(
    GapCell First,
    string Heuristic,
    int Cells,
    int Proved,
    double? MeanGap,
    double? WorstGap,
    double? HitRate,
    double? Agreement,
    int FailedRuns
)
{
    public static IEnumerable<GapTotals> By<TKey>(GapStudyResult study, Func<GapCell, TKey> key) =>
        from cell in study.Cells
        group cell by key(cell) into cells
        from heuristic in study.Heuristics.Index()
        let proved = cells.Where(cell => cell.IsProved).Select(cell => cell.Heuristics[heuristic.Index]).ToList()
        select new GapTotals(
            cells.First(),
            heuristic.Item,
            cells.Count(),
            proved.Count,
            proved.Average(summary => summary.MeanGap?.RelativeLow),
            proved.Max(summary => summary.WorstGap?.RelativeLow),
            proved.Average(summary => summary.HitRate),
            proved.Average(summary => summary.Agreement),
            cells.Sum(cell => cell.Heuristics[heuristic.Index].Runs.Count(run => run.Failure is not null))
        );
}
