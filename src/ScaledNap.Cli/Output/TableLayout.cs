namespace ScaledNap.Cli.Output;

/// <summary>
/// Lays rows out in columns. A table wider than the screen loses nothing: a text that is the same in all rows goes
/// above it, long texts wrap, and columns that still do not fit follow in a further table under the same keys.
/// </summary>
/// <param name="rows">The header, if there is one, and then the body.</param>
/// <param name="alignsRight">Whether a column holds numbers, which are never wrapped.</param>
internal sealed class TableLayout(string[][] rows, Func<int, bool> alignsRight)
{
    private const string Gutter = "  ";
    private const int NarrowestText = 24;

    private readonly Column[] columns =
    [
        .. rows[0]
            .Select((_, index) => new Column(index, rows.Max(row => ScreenText.Width(row[index])), alignsRight(index))),
    ];

    /// <summary>
    /// The leading columns that tell the rows apart. 0 for rows without a header, which can only wrap.
    /// </summary>
    public int Keys { get; init; }

    /// <param name="width">The screen's; null for a pipe or a file, which gets one line for each row.</param>
    public IEnumerable<string> Lines(int? width)
    {
        if (width is not int screen || WidthOf(columns) <= screen)
        {
            return Draw(columns);
        }

        if (Keys == 0)
        {
            return Draw(Narrowed(columns, screen));
        }

        List<Column> kept = [.. columns];
        List<Column> lifted = [];
        foreach (Column column in Enumerable.Reverse(columns).Where(IsSameText))
        {
            if (WidthOf(kept) > screen && kept.Count > 1)
            {
                kept.Remove(column);
                lifted.Insert(0, column);
            }
        }

        string above = string.Join(", ", lifted.Select(column => $"{rows[0][column.Index]}: {rows[1][column.Index]}"));
        IEnumerable<string> tables = Bands(kept, screen)
            .SelectMany(band => Draw(Narrowed(band, screen)).Prepend(""))
            .Skip(1);
        return lifted.Count == 0 ? tables : ScreenText.Wrap(above, screen).Concat(tables);
    }

    private static int WidthOf(IEnumerable<Column> band) =>
        band.Sum(column => column.Width + Gutter.Length) - Gutter.Length;

    private static bool CanFit(IEnumerable<Column> band, int screen) =>
        WidthOf(
            band.Select(column =>
                column.IsRight ? column : column with { Width = Math.Min(column.Width, NarrowestText) }
            )
        ) <= screen;

    /// <summary>Takes what is too much from the widest texts.</summary>
    private static Column[] Narrowed(IEnumerable<Column> band, int screen)
    {
        Column[] narrowed =
        [
            .. band.Select(column => column.IsRight ? column : column with { Width = Math.Min(column.Width, screen) }),
        ];
        while (
            WidthOf(narrowed) > screen
            && narrowed.Where(column => !column.IsRight).MaxBy(column => column.Width) is { Width: > 2 } widest
        )
        {
            narrowed[Array.IndexOf(narrowed, widest)] = widest with { Width = widest.Width - 1 };
        }

        return narrowed;
    }

    private bool IsSameText(Column column) =>
        !column.IsRight
        && rows[0][column.Index].Length > 0
        && rows.Skip(1).All(row => row[column.Index] == rows[1][column.Index]);

    private List<List<Column>> Bands(List<Column> kept, int screen)
    {
        Column[] keys = [.. kept.Where(column => column.Index < Keys)];
        List<List<Column>> bands =
        [
            [.. keys],
        ];
        foreach (Column column in kept.Except(keys))
        {
            if (bands[^1].Count > keys.Length && !CanFit(bands[^1].Append(column), screen))
            {
                bands.Add([.. keys]);
            }

            bands[^1].Add(column);
        }

        return bands;
    }

    private IEnumerable<string> Draw(Column[] band)
    {
        foreach (string[] row in rows)
        {
            string[][] cells = [.. band.Select(column => ScreenText.Wrap(row[column.Index], column.Width))];
            for (int line = 0; line < cells.Max(lines => lines.Length); line++)
            {
                yield return string.Join(
                        Gutter,
                        band.Zip(cells, (column, lines) => column.Pad(lines.ElementAtOrDefault(line) ?? ""))
                    )
                    .TrimEnd();
            }
        }
    }

    private sealed record Column(int Index, int Width, bool IsRight)
    {
        public string Pad(string text)
        {
            string padding = new(' ', Math.Max(0, Width - ScreenText.Width(text)));
            return IsRight ? padding + text : text + padding;
        }
    }
}
