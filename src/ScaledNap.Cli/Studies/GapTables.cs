using System.Globalization;
using ScaledNap.Cli.Output;
using ScaledNap.Validation;

namespace ScaledNap.Cli.Studies;

/// <summary>A study's cells and summaries as text. What is not proved is printed as an interval.</summary>
internal static class GapTables
{
    public static void WriteStudy(this Terminal terminal, GapStudyResult study)
    {
        if (study is { Heuristics: [string name], Runs: 1 })
        {
            terminal.WriteTable(
                ["graph", "alpha", "optimum", name, "gap", "communities", "seconds", "status", "source"],
                study.Cells.Select(cell =>
                    (string[])
                        [
                            .. Optimum(cell),
                            Score(cell.Heuristics[0]),
                            Gap(cell.Heuristics[0].BestGap, cell),
                            .. Origin(cell),
                        ]
                )
            );
        }
        else
        {
            terminal.WriteTable(
                ["graph", "alpha", "optimum", "communities", "seconds", "status", "source"],
                study.Cells.Select(cell => (string[])[.. Optimum(cell), .. Origin(cell)])
            );
            WriteRuns(terminal, study);
        }

        if (study.Cells.DistinctBy(cell => cell.GraphName).Count() > 1)
        {
            WriteTotals(terminal, "alpha", study, cell => cell.Alpha.ToString());
        }

        if (study.Cells.Count > 1)
        {
            WriteTotals(terminal, "graph", study, cell => cell.GraphName);
        }
    }

    private static void WriteRuns(Terminal terminal, GapStudyResult study)
    {
        terminal.Output.WriteLine();
        terminal.WriteTable(
            [
                "graph",
                "alpha",
                "heuristic",
                "best score",
                "best gap",
                "mean gap",
                "worst gap",
                "hits",
                "AMI",
                "seconds",
            ],
            from cell in study.Cells
            from heuristic in cell.Heuristics
            select new[]
            {
                cell.GraphName,
                cell.Alpha.ToString(),
                heuristic.Name,
                Score(heuristic),
                Gap(heuristic.BestGap, cell),
                Gap(heuristic.MeanGap, cell),
                Gap(heuristic.WorstGap, cell),
                Share(heuristic.HitRate),
                Fixed(heuristic.Agreement, "F3"),
                Fixed(heuristic.MeanElapsed.TotalSeconds, "F4"),
            }
        );
    }

    private static void WriteTotals(Terminal terminal, string title, GapStudyResult study, Func<GapCell, string> key)
    {
        terminal.Output.WriteLine();
        terminal.WriteTable(
            [title, "heuristic", "cells", "proved", "mean gap", "worst gap", "hits", "AMI"],
            GapTotals
                .By(study, key)
                .Select(totals =>
                    new[]
                    {
                        key(totals.First),
                        totals.Heuristic,
                        $"{totals.Cells}",
                        $"{totals.Proved}",
                        TextOutput.Percent(totals.MeanGap),
                        TextOutput.Percent(totals.WorstGap),
                        Share(totals.HitRate),
                        Fixed(totals.Agreement, "F3"),
                    }
                )
        );
    }

    private static string[] Optimum(GapCell cell) =>
        [
            cell.GraphName,
            cell.Alpha.ToString(),
            cell.IsRefuted ? "-"
            : cell.IsProved ? TextOutput.Score(cell.Score)
            : $"[{TextOutput.Score(cell.Score)}, {TextOutput.Score(cell.UpperBound)}]",
        ];

    private static string[] Origin(GapCell cell) =>
        [$"{cell.Partition.Count}", TextOutput.Seconds(cell.Elapsed), cell.StatusName, cell.SourceName];

    private static string Score(HeuristicSummary heuristic) =>
        heuristic.Score is double score ? TextOutput.Score(score)
        : heuristic.Failure is null ? "-"
        : "failed";

    // Where the optimum is 0 there is no percentage, and the absolute gap stands in.
    private static string Gap(Gap? gap, GapCell cell)
    {
        (string low, string high) =
            gap is null ? ("-", "-")
            : gap.RelativeLow is null ? (TextOutput.Score(gap.AbsoluteLow), TextOutput.Score(gap.AbsoluteHigh))
            : (TextOutput.Percent(gap.RelativeLow), TextOutput.Percent(gap.RelativeHigh));
        return gap is null || cell.IsProved ? low : $"[{low}, {high}]";
    }

    private static string Share(double? fraction) => Fixed(fraction, "0%");

    private static string Fixed(double? value, string format) =>
        value?.ToString(format, CultureInfo.InvariantCulture) ?? "-";
}
