namespace ScaledNap.Formats.Sources;

/// <summary>
/// Reads one file's weights. The file has one decimal mark, so 1,234 is never 1234 on one line and 1.234 on another.
/// </summary>
internal sealed class WeightParser(SourceText source, bool? decimalComma)
{
    private char? mark = decimalComma switch
    {
        true => ',',
        false => '.',
        null => null,
    };

    /// <summary>Added to the message about a cell that is no number.</summary>
    public string Advice { get; set; } = "";

    /// <summary>
    /// Takes the decimal mark from the first cell that shows it, or else from the habit of the file's kind.
    /// </summary>
    public void Learn(IReadOnlyList<string> cells, bool commaIsUsual)
    {
        mark ??= cells.Select(cell => OnlyMark(cell)).FirstOrDefault(found => found is not null);
        if (mark is null && commaIsUsual && cells.FirstOrDefault(cell => cell.Contains(',')) is string example)
        {
            mark = ',';
            source.Note(
                $"the comma in {Wording.Quote(example)} was read as a decimal mark; if it sets off thousands, "
                    + "pass --decimal point"
            );
        }
    }

    public double Parse(ReadOnlySpan<char> text, int line)
    {
        if (Numbers.TryWhole(text, out long whole))
        {
            return whole;
        }

        if (mark == '.' && Numbers.TryShortDecimal(text, out double quick))
        {
            return quick;
        }

        if (mark is null && text.ContainsAny('.', ','))
        {
            mark = text.Contains(',') ? OnlyMark(text) : '.';
            if (mark is null && Numbers.TryMarked(text, ',', out _))
            {
                throw source.Error(
                    line,
                    $"the comma in {Wording.Quote(text)} may be a decimal mark or set off thousands; "
                        + "pass --decimal comma or --decimal point"
                );
            }
        }

        if (!Numbers.TryMarked(text, mark ?? '.', out double weight) || !double.IsFinite(weight))
        {
            throw source.Error(
                line,
                $"the weight {Wording.Quote(text)} "
                    + (
                        Numbers.IsNumber(text.ToString())
                            ? $"does not fit the file's decimal mark, '{mark}'; use one mark throughout, "
                                + "or pass --decimal"
                        : !double.IsFinite(weight) || Numbers.IsValue(text.ToString()) ? "is not a finite number"
                        : $"is not a number{Advice}"
                    )
            );
        }

        return weight;
    }

    private static char? OnlyMark(ReadOnlySpan<char> text) =>
        (Numbers.TryMarked(text, '.', out _), Numbers.TryMarked(text, ',', out _)) switch
        {
            (true, false) => '.',
            (false, true) => ',',
            _ => null,
        };
}
