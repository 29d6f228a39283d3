using ScaledNap.Formats.Sources;
using ScaledNap.Formats.Tables;

namespace ScaledNap.Formats.Graphs;

/// <summary>Tells a matrix from an edge table, and refuses a table that is plausibly either.</summary>
internal static class MatrixDetector
{
    private const int MaxRatings = 11;
    private const string Choice = "pass --format matrix or --format edge-list";

    public static bool IsMatrix(TableSample sample, GraphReadOptions options)
    {
        bool? hasHeader = options.Header;
        if (
            sample.Rows.Count < 2
            || sample.Rows.TrueForAll(row => row.Width < 3)
            || sample.Rows.Exists(row => row.Attributes is not null)
        )
        {
            return false;
        }

        bool namesEnds = sample.Rows.Take(10).Any(row => ColumnNames.HasEnds(row.Cells));
        if (!namesEnds && MatrixLayout.Ragged(sample, hasHeader) is not null)
        {
            return true;
        }

        if (hasHeader != false && MatrixLayout.Labelled(sample) is MatrixLayout labelled)
        {
            // pandas writes three edges without column names just as it writes a matrix of three nodes.
            bool unnamed = labelled.Size <= 3 && ColumnNames.ArePlaceholders(labelled.ColumnLabels!);
            if (!unnamed || labelled.HasZeroDiagonal || labelled.IsSymmetric)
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

        if (IsTableOfCounts(layout) && options.Weight is null)
        {
            return true;
        }

        bool square = sample.IsWholeTable ? layout.Body.Count == layout.Size : layout.Size >= layout.Body.Count;
        if (
            options.TwoMode
            && (LooksLikeMatrix(sample, layout) || (layout is { Size: > 4, ColumnLabels: null } && square))
        )
        {
            return true;
        }

        return square ? IsSquareMatrix(sample, layout) : RefuseOblong(sample, layout, options);
    }

    // As edges, each row would join a new name to a number.
    private static bool IsTableOfCounts(MatrixLayout layout) =>
        layout is { HasRowLabels: true, Body.Count: > 2 }
        && layout.Body.DistinctBy(row => row[0]).Count() == layout.Body.Count
        && layout.Body.TrueForAll(row =>
            !MatrixLayout.IsCell(row[0]) && !Times.IsDate(row[0]) && row.Cells.Skip(1).All(MatrixLayout.IsCell)
        )
        && ColumnNames.Weight(layout.ColumnLabels ?? [], null) is null;

    private static bool IsSquareMatrix(TableSample sample, MatrixLayout layout)
    {
        bool binary = Values(layout, layout.Size).All(value => value is 0 or 1);
        bool typical = layout.HasZeroDiagonal || binary;
        if (
            HasFractionalEnds(layout)
            || (layout.HasRowLabels && typical)
            || (layout.Size > 3 && (typical || layout.IsSymmetric) && IsFull(sample, layout))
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

    private static bool RefuseOblong(TableSample sample, MatrixLayout layout, GraphReadOptions options)
    {
        string rows = $"{(sample.IsWholeTable ? "" : "over ")}{Wording.Count(layout.Body.Count, "row")}";
        if (LooksLikeMatrix(sample, layout))
        {
            throw sample.Source.Error(
                $"this looks like a matrix, but it has {layout.Size} columns and {rows}; it may be cut short. "
                    + "For a two-mode matrix pass --two-mode, and for edges --columns FROM,TO"
            );
        }

        // PyTorch Geometric's edge_index has the sources in one row and the targets in the next.
        bool isTransposed =
            layout is { Body.Count: 2 or 3, Size: > 4, ColumnLabels: null }
            && sample.IsWholeTable
            && layout.Body[0].Width == layout.Body[1].Width;
        if (isTransposed)
        {
            throw sample.Source.Error(
                $"this table has {rows} and {layout.Size} columns, so its edges may stand in the columns; "
                    + "transpose it, or pass --columns FROM,TO if its rows are edges, or --format matrix --two-mode"
            );
        }

        if (options.TwoMode && layout is { Size: > 4, ColumnLabels: null })
        {
            throw sample.Source.Error($"this table may be a two-mode matrix or an edge list; {Choice}");
        }

        return false;
    }

    private static bool LooksLikeMatrix(TableSample sample, MatrixLayout layout)
    {
        if (!IsFull(sample, layout))
        {
            return false;
        }

        double[] values = [.. Values(layout, layout.Size)];
        bool isBinary = layout.Body.Count > 2 && values.All(value => value is 0 or 1) && Values(layout, 3).Contains(0);

        // Counts are often zero, and an end is node 0 only in a few rows.
        bool isSparse =
            layout.Body.Count > 3
            && 4 * values.Count(value => value == 0) >= values.Length
            && 6 * layout.Body.Count(row => row[1] is "0" or "0.0") >= layout.Body.Count
            && 6 * layout.Body.Count(row => row[2] is "0" or "0.0") >= layout.Body.Count;
        // Ratings are often equal, and the ends of an edge seldom.
        int loops = layout.Body.Count(row => row[0] == row[1]);
        bool isRatings =
            layout is { Size: > 4, HasRowLabels: false }
            && loops > 1
            && 8 * loops >= layout.Body.Count
            && values.Distinct().Count() <= MaxRatings;
        return isBinary
            || isRatings
            || (layout.Size > 3 && (layout.HasZeroDiagonal || HasFractionalEnds(layout) || isSparse));
    }

    // Only a separator can set off an empty cell.
    private static bool IsFull(TableSample sample, MatrixLayout layout) =>
        layout.Body.SkipLast(layout.Size > 4 ? 1 : 0).All(row => row.Width == layout.FirstCell + layout.Size)
        || (sample.Dialect.Separator != ' ' && layout.Body.Exists(row => row.Cells.Contains("")));

    private static bool HasFractionalEnds(MatrixLayout layout) =>
        Values(layout, layout.HasRowLabels ? 1 : 2).Any(value => double.IsFinite(value) && !double.IsInteger(value))
        && (layout.Size > 3 || layout.HasZeroDiagonal || layout.IsSymmetric);

    private static IEnumerable<double> Values(MatrixLayout layout, int columns) =>
        Enumerable
            .Range(0, layout.Body.Count)
            .SelectMany(row => Enumerable.Range(0, columns).Select(column => layout[row, column]));
}
