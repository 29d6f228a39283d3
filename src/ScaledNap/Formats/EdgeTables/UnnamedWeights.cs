using System.Text.RegularExpressions;
using ScaledNap.Formats.Sources;
using ScaledNap.Formats.Tables;

namespace ScaledNap.Formats.EdgeTables;

/// <summary>
/// Without names, the column after the two ends is the weight, unless its cells show it to be something else.
/// </summary>
internal sealed partial class UnnamedWeights(TableSample sample, List<TableRow> rows, GraphReadOptions options)
{
    private readonly SourceText source = sample.Source;

    /// <summary>The column itself, or −1 if it holds no weights.</summary>
    public int Column(int column)
    {
        if (rows.Count == 0 || options.Unweighted)
        {
            return column;
        }

        string choice = $"pass --weight {column + 1} to use them as weights, or --unweighted to ignore them";
        if (
            rows.Count > 1
            && rows.TrueForAll(row => IsUnixTime(row[column]))
            && !rows.TrueForAll(row => row[column].EndsWith("00000", StringComparison.Ordinal))
        )
        {
            throw source.Error(
                rows[0].Line,
                $"the values in column {column + 1}, such as {rows[0][column]}, look like timestamps; {choice}"
            );
        }

        int width = rows.Max(row => row.Width);
        if (!IsRemark(column))
        {
            if (width > column + 1)
            {
                source.Note(
                    $"took column {column + 1} for the weight and ignored "
                        + $"{Wording.Count(width - column - 1, "further column")}; --weight NUMBER picks another"
                );
            }

            return column;
        }

        int numeric = Enumerable
            .Range(column + 1, width - column - 1)
            .FirstOrDefault(later => rows.Exists(row => Numbers.IsNumber(row[later])));
        if (numeric > 0)
        {
            throw source.Error(
                rows[0].Line,
                $"column {column + 1} holds text and column {numeric + 1} holds numbers; add a header that names "
                    + $"source, target and weight, or pass --weight {numeric + 1} or --unweighted"
            );
        }

        source.Note(
            $"read as unweighted, since column {column + 1} holds text such as {Wording.Quote(rows[0][column])}"
        );
        return -1;
    }

    // Seconds or milliseconds, from 1985 to 2038.
    private static bool IsUnixTime(string cell) =>
        Numbers.TryWhole(cell, out long time)
        && time is (> 500_000_000 and < int.MaxValue) or (> 500_000_000_000 and < 1000L * int.MaxValue);

    // Between spaces, a third word may be the rest of a label; and one that names a node belongs to an adjacency list.
    private bool IsRemark(int column)
    {
        bool endsAreClear =
            sample.Dialect.Separator != ' '
            || rows.TrueForAll(row => Numbers.IsNumber(row[column - 2]) && Numbers.IsNumber(row[column - 1]));
        HashSet<string> labels = [.. rows.SelectMany(row => new[] { row[column - 2], row[column - 1] })];
        return rows.Count > 1
            && rows.TrueForAll(row =>
                (row[column].Length > 5 && !Numbers.IsNumber(row[column]) && Date().IsMatch(row[column]))
                || (
                    endsAreClear
                    && row[column] is [char first, ..]
                    && char.IsLetter(first)
                    && !Numbers.IsValue(row[column])
                    && !labels.Contains(row[column])
                )
            );
    }

    [GeneratedRegex(@"^(\d{4}-\d\d-\d\d|\d\d?/\d\d?/\d{2,4}|\d\d?\.\d\d?\.\d{4})")]
    private static partial Regex Date();
}
