using System.Globalization;
using ScaledNap.Cli.Output;
using ScaledNap.Validation;

namespace ScaledNap.Cli.Studies;

/// <summary>What got better and worse than the baseline, as text.</summary>
internal static class BaselineTables
{
    public static void WriteComparison(this Terminal terminal, BaselineComparison comparison)
    {
        terminal.Output.WriteLine();
        if (comparison.Changes.Count > 0)
        {
            terminal.WriteTable(
                ["graph", "alpha", "heuristic", "baseline mean", "mean now", "gap change", ""],
                comparison.Changes.Select(change =>
                    new[]
                    {
                        change.GraphName,
                        change.Alpha.ToString(),
                        comparison.Heuristic,
                        TextOutput.Score(change.BaselineMeanScore),
                        TextOutput.Score(change.MeanScore),
                        Signed(change.GapChange),
                        change.GapChange > 0 ? "worse" : "better",
                    }
                )
            );
        }

        terminal.Output.WriteLine(Terminal.Printable(Verdict(comparison)));
    }

    public static string Verdict(BaselineComparison comparison)
    {
        int worse = comparison.Changes.Count(change => change.GapChange > 0);
        string chance = comparison.PValue is double pValue
            ? string.Create(CultureInfo.InvariantCulture, $", p = {pValue:0.####}")
            : "";
        string extra = comparison.ExtraRuns > 0 ? $", extra seeds: {comparison.ExtraRuns}" : "";
        return $"{comparison.Heuristic}: {(comparison.Regressed ? "REGRESSION" : "no regression")} (cells: {worse} worse, {comparison.Changes.Count - worse} better, "
            + $"{comparison.Cells - comparison.Changes.Count} the same; "
            + $"mean gap {Signed(comparison.MeanGapChange)}{chance}{extra})";
    }

    private static string Signed(double fraction) => $"{(fraction >= 0 ? "+" : "")}{TextOutput.Percent(fraction)}";
}
