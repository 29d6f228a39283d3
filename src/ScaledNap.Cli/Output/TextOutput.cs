using System.Globalization;

namespace ScaledNap.Cli.Output;

/// <summary>
/// Plain aligned text for people. It has no colour, and labels pass through <see cref="Terminal.Printable"/>.
/// </summary>
internal static class TextOutput
{
    public static string Score(double value) =>
        (Math.Abs(value) < 5e-10 ? 0 : value).ToString("F9", CultureInfo.InvariantCulture);

    public static string Percent(double? fraction) =>
        fraction is double value ? (100 * value).ToString("F3", CultureInfo.InvariantCulture) + "%" : "-";

    public static string Seconds(TimeSpan time) => time.TotalSeconds.ToString("F2", CultureInfo.InvariantCulture);

    /// <summary>One "name  value" line per fact.</summary>
    public static void WriteFacts(this Terminal terminal, IEnumerable<(string Name, string Value)> facts) =>
        WriteRows(terminal, [.. facts.Select(fact => new[] { fact.Name, fact.Value })], _ => false);

    /// <summary>Columns that hold only numbers are aligned to the right.</summary>
    public static void WriteTable(this Terminal terminal, string[] header, IEnumerable<string[]> rows)
    {
        string[][] body = [.. rows];
        WriteRows(terminal, [header, .. body], column =>
            body.All(row => row[column].All(letter => char.IsAsciiDigit(letter) || ".-+%e[], ".Contains(letter)))
        );
    }

    public static void WriteCommunities(this Terminal terminal, Partition partition) =>
        WriteRows(
            terminal,
            [
                ["community", "size", "nodes"],
                .. partition
                    .LabelledCommunities()
                    .Select((labels, index) => new[] { $"{index}", $"{labels.Count}", string.Join(", ", labels) }),
            ],
            column => column < 2
        );

    private static void WriteRows(Terminal terminal, string[][] rows, Func<int, bool> alignsRight)
    {
        string[][] cells = [.. rows.Select(row => row.Select(Terminal.Printable).ToArray())];
        (int Width, bool Right)[] columns =
        [
            .. cells[0].Select((_, column) => (cells.Max(row => row[column].Length), alignsRight(column))),
        ];
        foreach (string[] row in cells)
        {
            terminal.Output.WriteLine(
                string.Join(
                        "  ",
                        row.Zip(columns, (cell, column) =>
                            column.Right ? cell.PadLeft(column.Width) : cell.PadRight(column.Width)
                        )
                    )
                    .TrimEnd()
            );
        }
    }
}
