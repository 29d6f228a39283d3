namespace ScaledNap.Validation;

/// <summary>A table whose cells are spelt out, but not yet escaped or laid out for any kind of output.</summary>
internal sealed record TextTable(string[] Header, string[][] Rows)
{
    public bool IsNumeric(int column) =>
        Rows.All(row => row[column].All(letter => char.IsAsciiDigit(letter) || ".-+%e[], ".Contains(letter)));
}
