using ScaledNap.Formats.Tables;

namespace ScaledNap.Formats.EdgeTables;

/// <summary>The first rows below an edge table's header, column by column.</summary>
internal sealed class TableProfile
{
    private const int MaxColumns = 64;

    private readonly List<string[]> rows = [];
    private readonly ColumnProfile?[] columns;

    public TableProfile(TableSample sample, EdgeHeader? header, int maxRows)
    {
        using var reader = new TableRows(sample.Source, sample.Dialect);
        while (rows.Count < maxRows && !IsWholeTable)
        {
            IsWholeTable = !reader.Next();
            if (!IsWholeTable && reader.Line > (header?.Row.Line ?? 0) && reader.Cells.Width > 1)
            {
                Keep(reader.Cells, header);
            }
        }

        columns = new ColumnProfile?[rows.Count == 0 ? 0 : rows.Max(row => row.Length)];
    }

    public bool IsWholeTable { get; }

    public int Rows => rows.Count;

    public int Width => columns.Length;

    public IEnumerable<ColumnProfile> Columns => Enumerable.Range(0, Width).Select(column => this[column]);

    /// <summary>A column that the table does not have is empty.</summary>
    public ColumnProfile this[int column] => column < Width ? columns[column] ??= Profile(column) : Profile(column);

    public ColumnOverlap Overlap(int first, int second) => new(this[first], this[second]);

    private ColumnProfile Profile(int column) =>
        new(column, [.. rows.Select(row => column < row.Length ? row[column] : "")]);

    private void Keep(Cells cells, EdgeHeader? header)
    {
        var row = new string[Math.Min(cells.Width, MaxColumns)];
        for (int column = 0; column < row.Length; column++)
        {
            row[column] = cells[column].ToString();
        }

        bool isHeader = header is not null && row.SequenceEqual(header.Row.Cells);
        bool isUnits = rows.Count == 0 && SheetRows.IsUnit(row[0]) && SheetRows.IsUnit(row[1]);
        if (!isHeader && !isUnits && !SheetRows.IsTotal(row[0]))
        {
            rows.Add(row);
        }
    }
}
