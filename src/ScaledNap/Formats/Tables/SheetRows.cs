using ScaledNap.Formats.Sources;

namespace ScaledNap.Formats.Tables;

/// <summary>The rows that people add to a spreadsheet's data: units below the header, and totals at the end.</summary>
internal static class SheetRows
{
    public static bool IsTotal(string label) => Spelling.Bare(label) is "total" or "totals" or "sum" or "grandtotal";

    /// <summary>Whether a cell that should hold a label holds what a row of units has there.</summary>
    public static bool IsUnit(ReadOnlySpan<char> cell) => cell is [] or "-" or ['(', .., ')'] or ['[', .., ']'];
}
