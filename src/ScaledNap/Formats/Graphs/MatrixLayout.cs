using ScaledNap.Formats.Sources;
using ScaledNap.Formats.Tables;

namespace ScaledNap.Formats.Graphs;

/// <summary>Where a table would have its labels and its numbers if it were a matrix.</summary>
/// <param name="ColumnLabels">Null when no header names the columns.</param>
/// <param name="HasRowLabels">Whether each row has a label.</param>
/// <param name="Size">The number of columns of numbers.</param>
/// <param name="Body">The sampled rows of numbers.</param>
internal sealed record MatrixLayout(string[]? ColumnLabels, bool HasRowLabels, int Size, List<TableRow> Body)
{
    private const int MaxTitleRows = 10;

    /// <summary>Whether the row labels follow the numbers.</summary>
    public bool LabelsLast { get; init; }

    public int FirstCell => HasRowLabels && !LabelsLast ? 1 : 0;

    public int LabelColumn => LabelsLast ? Size : 0;

    /// <summary>The layout in which rows and columns have the same labels, if there is one.</summary>
    public static MatrixLayout? Labelled(TableSample sample)
    {
        List<TableRow> rows = sample.Rows;
        for (
            int start = 0;
            start < Math.Min(MaxTitleRows, rows.Count - 1)
                && (start == 0 || !ColumnNames.HasEnds(rows[start - 1].Cells));
            start++
        )
        {
            (TableRow header, List<TableRow> body) = (rows[start], rows[(start + 1)..]);
            foreach (string[] names in new[] { header.Cells[1..], header.Cells })
            {
                bool isHeader =
                    names.Length == header.Width
                        ? body.TrueForAll(row => row.Width > names.Length)
                        : IsCorner(header[0], names);
                if (
                    isHeader
                    && names.Length > 1
                    && Matches(names, body, 0)
                    && 2 * body.Sum(row => row.Cells.Skip(1).Count(IsCell)) >= body.Sum(row => row.Width - 1)
                )
                {
                    return new MatrixLayout(names, true, names.Length, body);
                }
            }

            string[] leading = header.Cells[..Math.Min(header.Width, body[0].Width - 1)];
            if (
                leading.Length > 1
                && !leading.Any(Numbers.IsNumber)
                && Matches(leading, body, leading.Length)
                && body.TrueForAll(row => row.Cells.SkipLast(1).All(IsCell))
            )
            {
                return new MatrixLayout(leading, true, leading.Length, body) { LabelsLast = true };
            }
        }

        return null;
    }

    /// <summary>The layout that the cells' types suggest, whatever the labels are.</summary>
    public static MatrixLayout ByTypes(TableSample sample, bool? hasHeader)
    {
        int width = sample.Rows.Max(row => row.Width);
        List<TableRow> rows =
        [
            .. sample.Rows.SkipWhile(
                (row, index) => index < sample.Rows.Count - 1 && row.Width < width - 1 && !row.Cells.All(IsCell)
            ),
        ];
        bool countsFromZero = rows.Count == width + 1 && width > 3 && ColumnNames.ArePlaceholders(rows[0].Cells);
        bool header =
            rows.Count > 1
            && (
                hasHeader
                ?? (
                    !rows[0].Cells.Skip(1).All(IsCell)
                    || (
                        rows[0][0].Length == 0
                        && rows[1..].TrueForAll(row => row[0].Length > 0)
                        && rows[0].Width == width
                        && rows[0].Cells.Distinct().Count() == width
                    )
                    || countsFromZero
                )
            );
        List<TableRow> body = header ? rows[1..] : rows;
        bool rowLabels =
            body.Count(row => !IsCell(row[0])) * 2 > body.Count
            || (header && (rows[0][0].Length == 0 || rows[0].Width == width - 1));
        string[]? names =
            !header ? null
            : rowLabels && rows[0].Width == width ? rows[0].Cells[1..]
            : rows[0].Cells;
        return new MatrixLayout(names, rowLabels, names?.Length ?? width - (rowLabels ? 1 : 0), body);
    }

    /// <summary>
    /// What a label and its column's name have in common: R turns "Anna Bell" into Anna.Bell, and 1 into X1 or V1.
    /// </summary>
    public static string Key(string label) =>
        Spelling.Bare(label is ['X' or 'V', >= '0' and <= '9', ..] ? label[1..] : label) is [_, ..] bare ? bare : label;

    public static bool IsCell(string cell) => cell is "" or "-" || Numbers.IsValue(cell) || bool.TryParse(cell, out _);

    public bool IsMostlyNumbers =>
        Body.Count(row => row.Cells.Skip(FirstCell).Take(Size).All(IsCell)) * 2 >= Body.Count;

    /// <summary>The value in a sampled row; NaN for text.</summary>
    public double this[int row, int column] =>
        Body[row][FirstCell + column] is { Length: > 0 } cell
            ? Numbers.TryEither(cell, out double value)
                ? value
                : bool.TryParse(cell, out bool truth)
                    ? Convert.ToInt32(truth)
                    : double.NaN
            : 0;

    // A number in the corner is a cell, "a b 2" is an edge, and "source target weight" is the header of edges.
    private static bool IsCorner(string cell, string[] names) =>
        cell.Length == 0
        || (
            !Numbers.IsNumber(cell)
            && ColumnNames.Ends([cell, .. names]) is not (0, _)
            && (!names.Any(Numbers.IsNumber) || (names.Length > 2 && names.All(Numbers.IsNumber)))
        );

    // Most rows, not all: one misspelt label or a row of totals should give an error about a matrix, not an edge list.
    private static bool Matches(string[] names, List<TableRow> body, int column)
    {
        HashSet<string> keys = [.. names.Select(Key)];
        int matched = body.Select(row => row[column]).Distinct().Count(label => keys.Contains(Key(label)));
        return matched == body.Count ? matched > 1 : matched > 2 && 2 * matched > body.Count;
    }
}
