using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using ScaledNap.Formats.Sources;

namespace ScaledNap.Formats.Tables;

/// <summary>
/// Hands the rows that have quoted cells to CsvHelper, which asks for further lines while a quote is open.
/// </summary>
internal sealed class QuotedRows(SourceText source, LineReader lines, char separator) : TextReader
{
    private readonly Queue<string> innerEndings = new();
    private CsvParser? parser;
    private ReadOnlyMemory<char> pending;
    private int firstLine;
    private int rowLength;

    public void Split(ReadOnlySpan<char> line, Cells cells)
    {
        parser ??= new CsvParser(
            this,
            new CsvConfiguration(CultureInfo.InvariantCulture)
            {
                Delimiter = $"{separator}",
                TrimOptions = TrimOptions.Trim,
                BadDataFound = null,
                ExceptionMessagesContainRawData = false,
            },
            leaveOpen: true
        );
        (pending, firstLine, rowLength) = ($"{line}\n".AsMemory(), lines.Number, line.Length);
        innerEndings.Clear();
        parser.Read();
        for (int column = 0; column < parser.Count; column++)
        {
            string cell = parser[column];
            cells.Add(
                innerEndings.Count == 0
                    ? cell
                    : string.Concat(
                        cell.Select(letter =>
                            letter == '\n' && innerEndings.TryDequeue(out string? ending) ? ending : $"{letter}"
                        )
                    )
            );
        }
    }

    // Every line is passed on with LF, since after a CR the parser would read ahead. Split restores the real endings.
    public override int Read(char[] buffer, int index, int count)
    {
        if (pending.IsEmpty)
        {
            innerEndings.Enqueue(lines.Ending);
            if (!lines.Next() || (rowLength += lines.Text.Length + 1) > InputLimits.LineBytes)
            {
                throw source.Error(firstLine, "a quote is opened and never closed");
            }

            pending = $"{lines.Text}\n".AsMemory();
        }

        int served = Math.Min(count, pending.Length);
        pending[..served].CopyTo(buffer.AsMemory(index));
        pending = pending[served..];
        return served;
    }

    protected override void Dispose(bool disposing)
    {
        parser?.Dispose();
        base.Dispose(disposing);
    }
}
