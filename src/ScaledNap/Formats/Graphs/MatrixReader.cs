using ScaledNap.Formats.Sources;
using ScaledNap.Formats.Tables;

namespace ScaledNap.Formats.Graphs;

/// <summary>
/// A table of weights with labels above it, beside it, both or neither. One whose rows and columns differ is a two-mode
/// graph.
/// </summary>
internal sealed class MatrixReader(TableSample sample, GraphBuilder builder)
{
    private readonly SourceText source = builder.Source;
    private readonly List<int> skippedLines = [];

    public void Read()
    {
        if (sample.Rows.Count == 0)
        {
            return;
        }

        MatrixLayout layout = (builder.Options.Header == false ? null : MatrixLayout.Labelled(sample))
            ?? MatrixLayout.ByTypes(sample, builder.Options.Header);
        List<(string Label, int Line)> rows =
        [
            .. Rows(layout)
                .Select(row => (layout.HasRowLabels ? row.Cells[layout.LabelColumn].ToString() : "", row.Line)),
        ];
        SetAsideUnitsAndTotals(layout, rows);
        int[] nodeOfColumn = PlaceColumns(layout, rows);
        (builder.ListsBothDirections, builder.WeightSource) = (true, "the matrix cells");
        builder.Weights.Learn(
            [.. layout.Body.SelectMany(row => row.Cells.Skip(layout.FirstCell).Take(TableSample.MaxRows))],
            commaIsUsual: sample.Dialect.Separator == ';'
        );
        foreach ((int node, TableRows row) in Rows(layout).Index())
        {
            int found = row.Cells.Count - layout.FirstCell;
            if (found < layout.Size || row.Cells.Width > layout.Size + (layout.HasRowLabels ? 1 : 0))
            {
                throw source.Error(
                    row.Line,
                    $"the matrix has {layout.Size} columns, but this row has {Wording.Count(found, "value")}"
                );
            }

            for (int column = 0; column < layout.Size; column++)
            {
                ReadOnlySpan<char> cell = row.Cells[layout.FirstCell + column];
                if (nodeOfColumn[column] >= 0 && !(nodeOfColumn[column] == node && cell is "-" or "x" or "X"))
                {
                    builder.AddCell(node, nodeOfColumn[column], cell, row.Line);
                }
            }
        }
    }

    private IEnumerable<TableRows> Rows(MatrixLayout layout)
    {
        using var rows = new TableRows(source, sample.Dialect);
        while (rows.Next())
        {
            if (rows.Line >= layout.Body[0].Line && !skippedLines.Contains(rows.Line))
            {
                yield return rows;
            }
        }
    }

    private void SetAsideUnitsAndTotals(MatrixLayout layout, List<(string Label, int Line)> rows)
    {
        if (layout is not { HasRowLabels: true, ColumnLabels: string[] names } || rows.Count < 3)
        {
            return;
        }

        void Skip(int index, string what)
        {
            source.Note($"skipped the {what} on line {rows[index].Line}");
            skippedLines.Add(rows[index].Line);
            rows.RemoveAt(index);
        }

        if (
            SheetRows.IsUnit(rows[0].Label)
            && !names.Contains(rows[0].Label)
            && !layout.Body[0].Cells.Any(Numbers.IsNumber)
        )
        {
            Skip(0, "units");
        }

        int last = layout.Body.Count - 1;
        bool AddsUp(int column) =>
            Math.Abs(Enumerable.Range(0, last).Sum(row => layout[row, column]) - layout[last, column])
            <= 1e-6 * layout[last, column];
        if (SheetRows.IsTotal(rows[^1].Label) && !names.Contains(rows[^1].Label))
        {
            Skip(rows.Count - 1, "totals");
        }
        else if (
            (SheetRows.IsTotal(rows[^1].Label) || rows[^1].Label == "All")
            && builder.Options.Format is null
            && (!sample.IsWholeTable || Enumerable.Range(0, layout.Size).All(AddsUp))
        )
        {
            throw source.Error(
                rows[^1].Line,
                "the last row and column look like totals; remove them, or pass --format matrix if they are a node"
            );
        }
    }

    /// <summary>
    /// Declares the nodes, the rows' first, and returns each column's node: −1 for a column of remarks.
    /// </summary>
    private int[] PlaceColumns(MatrixLayout layout, List<(string Label, int Line)> rows)
    {
        string[] rowLabels = [.. rows.Select(row => row.Label)];
        int[] places = layout is { HasRowLabels: true, ColumnLabels: string[] names }
            ? Match(names, rowLabels)
            : [.. Enumerable.Range(0, layout.Size).Select(column => rows.Count == layout.Size ? column : -1)];
        if (places.All(place => place < 0))
        {
            return DeclareTwoModes(layout, rowLabels);
        }

        foreach (int column in Enumerable.Range(0, layout.Size).Where(column => places[column] < 0))
        {
            string name = Wording.Quote(layout.ColumnLabels![column]);
            source.Note(
                layout.Body.TrueForAll(row => !MatrixLayout.IsCell(row[layout.FirstCell + column]))
                    ? $"ignored the column {name}, which holds text"
                    : throw source.Error(
                        $"the column {name} has no row of that name; the file may be cut short, or a label misspelt"
                    )
            );
        }

        if (Enumerable.Range(0, rows.Count).Except(places).FirstOrDefault(-1) is >= 0 and int stray)
        {
            throw source.Error(
                rows[stray].Line,
                $"the row {Wording.Quote(rows[stray].Label)} has no column of that name; remove it, "
                    + "or correct the label"
            );
        }

        builder.DeclareNodes(rows.Count, rows[0].Line);
        builder.DeclaredLabels = (layout.HasRowLabels ? rowLabels : layout.ColumnLabels ?? []).Index().ToDictionary();
        return places;
    }

    // Labels may repeat, so each row is given to one column only, in order.
    private static int[] Match(string[] columns, string[] rows)
    {
        int[] places = [.. columns.Select(_ => -1)];
        foreach (Func<string, string> key in (Func<string, string>[])[label => label, MatrixLayout.Key])
        {
            Dictionary<string, Queue<int>> free = Enumerable
                .Range(0, rows.Length)
                .Except(places)
                .GroupBy(row => key(rows[row]))
                .ToDictionary(group => group.Key, group => new Queue<int>(group));
            for (int column = 0; column < columns.Length; column++)
            {
                if (
                    places[column] < 0
                    && free.TryGetValue(key(columns[column]), out Queue<int>? queue)
                    && queue.TryDequeue(out int row)
                )
                {
                    places[column] = row;
                }
            }
        }

        // Columns that are only numbered follow the order of the rows.
        return places.Contains(-1) && columns.Length == rows.Length && ColumnNames.ArePlaceholders(columns)
            ? [.. Enumerable.Range(0, rows.Length)]
            : places;
    }

    private int[] DeclareTwoModes(MatrixLayout layout, string[] rowLabels)
    {
        if (builder.Options.Format is null)
        {
            throw source.Error(
                "the rows and columns of this matrix are not the same nodes; to read it as a two-mode graph, "
                    + "pass --format matrix"
            );
        }

        int height = builder.DeclareTwoModes(rowLabels.Length, layout.Size, layout.Body[0].Line);
        builder.DeclaredLabels = rowLabels.Concat(layout.ColumnLabels ?? []).Index().ToDictionary();
        return [.. Enumerable.Range(height, layout.Size)];
    }
}
