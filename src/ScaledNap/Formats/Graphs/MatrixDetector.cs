using ScaledNap.Formats.Sources;
using ScaledNap.Formats.Tables;

namespace ScaledNap.Formats.Graphs;

/// <summary>Tells a matrix from an edge table, and refuses a table that is plausibly either.</summary>
internal static class MatrixDetector
{
    private const string Choice = "pass --format matrix or --format edge-list";

    public static bool IsMatrix(TableSample sample, bool? hasHeader)
    {
        if (
            sample.Rows.Count < 2
            || sample.Rows.TrueForAll(row => row.Width < 3)
            || sample.Rows.Exists(row => row.Attributes is not null)
        )
        {
            return false;
        }

        bool namesEnds = sample.Rows.Take(10).Any(row => ColumnNames.HasEnds(row.Cells));
        if (hasHeader != false && MatrixLayout.Labelled(sample) is MatrixLayout labelled)
        {
            // pandas writes three edges without column names just as it writes a matrix of three nodes.
            bool unnamed = labelled.Size <= 3 && ColumnNames.ArePlaceholders(labelled.ColumnLabels!);
            if (!unnamed || HasZeroDiagonal(labelled) || IsSymmetric(labelled))
            {
                return true;
            }

            throw sample.Source.Error($"this table may be a matrix or numbered edges; {Choice}");
        }

        MatrixLayout layout = MatrixLayout.ByTypes(sample, hasHeader);
        if (namesEnds || layout.Size < 3 || !layout.IsMostlyNumbers)
        {
            return false;
        }

        // Labels down the side, under an empty corner, are not an end of each edge.
        if (
            layout is { HasRowLabels: true, ColumnLabels: not null }
            && !layout.Body.Exists(row => Numbers.IsNumber(row[0]))
            && sample.Rows.Exists(row => row[0].Length == 0)
        )
        {
            return true;
        }

        bool square = sample.IsWholeTable ? layout.Body.Count == layout.Size : layout.Size >= layout.Body.Count;
        return square ? IsSquareMatrix(sample, layout) : RefuseOblongMatrix(sample, layout);
    }

    private static bool IsSquareMatrix(TableSample sample, MatrixLayout layout)
    {
        bool binary = Values(layout, layout.Size).All(value => value is 0 or 1);
        bool typical = HasZeroDiagonal(layout) || binary;
        if (
            HasFractionalEnds(layout)
            || (layout.HasRowLabels && typical)
            || (layout.Size > 3 && (typical || IsSymmetric(layout)) && IsFull(sample, layout))
        )
        {
            return true;
        }

        if (!IsFull(sample, layout))
        {
            return false;
        }

        string shape = $"this {layout.Size}×{layout.Size} table";
        if (typical || layout.Size > 3)
        {
            return layout.ColumnLabels is not null && typical
                ? true
                : throw sample.Source.Error($"{shape} may be a matrix or an edge list; {Choice}");
        }

        if (ColumnNames.Weight(layout.ColumnLabels ?? [], null) is null)
        {
            sample.Source.Note($"read {shape} as an edge list; if it is a matrix, pass --format matrix");
        }

        return false;
    }

    private static bool RefuseOblongMatrix(TableSample sample, MatrixLayout layout)
    {
        bool suspect =
            layout.Size > 3 && IsFull(sample, layout) && (HasZeroDiagonal(layout) || HasFractionalEnds(layout));
        return
            suspect
            || (
                layout.Body.Count > 2
                && IsFull(sample, layout)
                && Values(layout, layout.Size).All(value => value is 0 or 1)
                && Values(layout, 3).Contains(0)
            )
            ? throw sample.Source.Error(
                $"this looks like a matrix, but it has {layout.Size} columns and "
                    + $"{(sample.IsWholeTable ? "" : "over ")}{layout.Body.Count} rows; "
                    + "it may be cut short. For a two-mode matrix pass --format matrix, "
                    + "and for edges --format edge-list"
            )
            : false;
    }

    // Only a separator can set off an empty cell.
    private static bool IsFull(TableSample sample, MatrixLayout layout) =>
        layout.Body.SkipLast(layout.Size > 4 ? 1 : 0).All(row => row.Width == layout.FirstCell + layout.Size)
        || (sample.Dialect.Separator != ' ' && layout.Body.Exists(row => row.Cells.Contains("")));

    private static bool HasZeroDiagonal(MatrixLayout layout) =>
        Enumerable.Range(0, Math.Min(layout.Size, layout.Body.Count)).All(node => layout[node, node] == 0);

    private static bool IsSymmetric(MatrixLayout layout) =>
        Enumerable
            .Range(0, Math.Min(layout.Size, layout.Body.Count))
            .All(row => Enumerable.Range(0, row).All(column => layout[row, column] == layout[column, row]));

    private static bool HasFractionalEnds(MatrixLayout layout) =>
        Values(layout, layout.HasRowLabels ? 1 : 2).Any(value => double.IsFinite(value) && !double.IsInteger(value))
        && (layout.Size > 3 || HasZeroDiagonal(layout) || IsSymmetric(layout));

    private static IEnumerable<double> Values(MatrixLayout layout, int columns) =>
        Enumerable
            .Range(0, layout.Body.Count)
            .SelectMany(row => Enumerable.Range(0, columns).Select(column => layout[row, column]));
}
