using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using ScaledNap.Formats.Writing;

namespace ScaledNap.Formats.Sources;

/// <summary>One sheet of an Excel workbook as tab-separated text, so that it is read like any other table.</summary>
/// <param name="Text">UTF-8, with a line for each row.</param>
/// <param name="Note">Says which sheet was taken, if there was a choice.</param>
internal sealed record Workbook(ArraySegment<byte> Text, string? Note)
{
    public static bool Is(ReadOnlySpan<byte> bytes) =>
        bytes is [0xd0, 0xcf, 0x11, 0xe0, ..] || (IsZip(bytes) && bytes.IndexOf("xl/workbook"u8) >= 0);

    public static Workbook Read(string name, ArraySegment<byte> bytes, string? sheet)
    {
        // Old workbooks use code pages, and the library asks for one whatever the file.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            RefuseHuge(name, bytes);
            using IExcelDataReader reader = ExcelReaderFactory.CreateReader(StreamOf(bytes));
            return Read(name, reader, sheet);
        }
        // The library lets a damaged file surface as almost any exception.
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            throw new InputException(
                $"{name}: this Office file is damaged, has a password or is no Excel workbook; "
                    + "open it and save the sheet as CSV",
                error
            );
        }
    }

    private static bool IsZip(ReadOnlySpan<byte> bytes) => bytes is [(byte)'P', (byte)'K', 3, 4, ..];

    private static MemoryStream StreamOf(ArraySegment<byte> bytes) => new(bytes.Array!, bytes.Offset, bytes.Count);

    private static void RefuseHuge(string name, ArraySegment<byte> bytes)
    {
        if (IsZip(bytes))
        {
            using var archive = new ZipArchive(StreamOf(bytes));
            InputBytes.CheckSize(archive.Entries.Sum(entry => entry.Length), name);
        }
    }

    private static Workbook Read(string name, IExcelDataReader reader, string? sheet)
    {
        var names = new List<string>();
        var filled = new List<string>();
        string? firstTable = null;
        do
        {
            names.Add(reader.Name);
            if (reader.FieldCount > 0 && reader.VisibleState is null or "visible")
            {
                filled.Add(reader.Name);

                // A sheet of one column is more often a title page.
                firstTable ??= reader.FieldCount > 1 ? reader.Name : null;
            }
        } while (reader.NextResult());

        string usual = firstTable ?? filled.FirstOrDefault() ?? names[0];
        int chosen = sheet is null ? names.IndexOf(usual) : Find(name, names, sheet);
        GoTo(reader, chosen);
        int firstColumn = FirstFilledColumn(reader);
        GoTo(reader, chosen);
        string? note =
            sheet is null && filled.Count > 1
                ? $"read the sheet {Wording.Quote(usual)} and not {Wording.List(filled.Except([usual]))}"
                : null;
        return new Workbook(Lines(name, reader, firstColumn), note);
    }

    private static int Find(string name, List<string> names, string sheet)
    {
        int named = names.FindIndex(other => other.Equals(sheet, StringComparison.OrdinalIgnoreCase));
        if (named >= 0)
        {
            return named;
        }

        return Numbers.TryWhole(sheet, out long number) && number >= 1 && number <= names.Count
            ? (int)number - 1
            : throw new InputException(
                $"{name}: there is no sheet {Wording.Quote(sheet)}; the sheets are {Wording.List(names)}"
            );
    }

    private static void GoTo(IExcelDataReader reader, int sheet)
    {
        reader.Reset();
        for (int skipped = 0; skipped < sheet; skipped++)
        {
            reader.NextResult();
        }
    }

    // A table need not start in column A.
    private static int FirstFilledColumn(IExcelDataReader reader)
    {
        int first = reader.FieldCount;
        while (first > 0 && reader.Read())
        {
            first = Enumerable.Range(0, first).FirstOrDefault(column => Cell(reader, column).Length > 0, first);
        }

        return first;
    }

    private static ArraySegment<byte> Lines(string name, IExcelDataReader reader, int firstColumn)
    {
        // A label that is merged down several rows belongs to each of them.
        ILookup<int, CellRange> merged = (reader.MergeCells ?? [])
            .Where(range => range.FromColumn == range.ToColumn && range.FromColumn < reader.FieldCount)
            .ToLookup(range => range.FromRow);
        var mergedUntil = new int[reader.FieldCount];
        var cells = new string[reader.FieldCount];
        var text = new MemoryStream();
        for (int row = 0; reader.Read(); row++)
        {
            for (int column = firstColumn; column < cells.Length; column++)
            {
                if (row >= mergedUntil[column])
                {
                    cells[column] = Cell(reader, column);
                }
            }

            foreach (CellRange range in merged[row])
            {
                mergedUntil[range.FromColumn] = range.ToRow + 1;
            }

            text.Write(Encoding.UTF8.GetBytes(Line(cells[firstColumn..])));
            InputBytes.CheckSize(text.Length, name);
        }

        return new ArraySegment<byte>(text.GetBuffer(), 0, (int)text.Length);
    }

    // A cell that starts with # is a comment only if it is alone in its row.
    private static string Line(string[] cells)
    {
        bool isAlone = cells.Count(cell => cell.Length > 0) == 1;
        bool NeedsQuotes(string cell) =>
            cell.AsSpan().ContainsAny("\"\t\r\n{") || (cell is ['#' or '%', ..] && !isAlone);
        return string.Join('\t', cells.Select(cell => NeedsQuotes(cell) ? OutputFile.InQuotes(cell) : cell)) + "\n";
    }

    private static string Cell(IExcelDataReader reader, int column) =>
        reader.GetValue(column) switch
        {
            null when reader.GetCellError(column) is CellError error => $"#{error}!",
            bool truth => truth ? "TRUE" : "FALSE",
            DateTime { TimeOfDay.Ticks: 0 } date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            DateTime time => time.ToString("s", CultureInfo.InvariantCulture),
            var value => Convert.ToString(value, CultureInfo.InvariantCulture)?.Trim() ?? "",
        };
}
