using System.Text;
using ScaledNap.Formats.Sources;

namespace ScaledNap.Formats.Tables;

/// <summary>A table's first rows with everything blanked out in which a separator would not count.</summary>
internal sealed class TableOutline
{
    private const int LongestSampled = 4096;
    private const string Separators = DialectDetector.Separators;

    public TableOutline(SourceText source)
    {
        (string row, bool inQuotes) = ("", false);
        for (var reader = new LineReader(source); Rows.Count < TableSample.MaxRows && reader.Next(); )
        {
            ReadOnlySpan<char> line = reader.Text[..Math.Min(reader.Text.Length, LongestSampled)].Trim(' ');
            if (!inQuotes && TableRows.IsComment(line))
            {
                Comments.AddRange(Comments.Count < TableSample.MaxRows ? [line.ToString()] : []);
            }
            else if (!line.IsWhiteSpace())
            {
                row += Masked(line, ref inQuotes);
                if (!inQuotes || reader.Text.Length > LongestSampled || row.Length > LongestSampled)
                {
                    Rows.Add(row);
                    (row, inQuotes) = ("", false);
                }
            }
        }
    }

    public List<string> Rows { get; } = [];

    public List<string> Comments { get; } = [];

    /// <summary>
    /// The line without its dictionary or closing comment, and with an x for what is in quotes or in a tuple.
    /// </summary>
    private static string Masked(ReadOnlySpan<char> line, ref bool inQuotes)
    {
        line = PythonDictionary.Start(line) is >= 0 and int dictionary ? line[..dictionary] : line;
        var masked = new StringBuilder();
        for (int position = 0; position < line.Length; position++)
        {
            ReadOnlySpan<char> rest = line[position..];
            bool startsCell = position == 0 || line[position - 1] == ' ' || Separators.Contains(line[position - 1]);
            if (rest[0] == '"' && (inQuotes || startsCell || line[position - 1] == '"'))
            {
                inQuotes = !inQuotes;
                masked.Append('x');
            }
            else if (
                !inQuotes
                && startsCell
                && rest[0] == '('
                && rest.IndexOf(')') is > 0 and int close
                && !rest[..close].Contains('\t')
            )
            {
                position += close;
                masked.Append('x');
            }
            else if (
                !inQuotes
                && rest is [' ', '#', ' ', ..]
                && line[..position].TrimEnd().ContainsAny(Separators + " ")
            )
            {
                break;
            }
            else if (!inQuotes)
            {
                masked.Append(rest[0]);
            }
        }

        return masked.ToString();
    }
}
