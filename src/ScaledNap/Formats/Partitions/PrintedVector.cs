using System.Text;
using System.Text.RegularExpressions;
using ScaledNap.Formats.Sources;

namespace ScaledNap.Formats.Partitions;

/// <summary>A membership vector as a console shows it: R's <c>[1] 1 1 2</c>, or NumPy's <c>[0 0 1]</c>.</summary>
internal static partial class PrintedVector
{
    /// <summary>Null for any other text.</summary>
    public static List<(string Community, int Line)>? Values(SourceText source)
    {
        if (source.Start is not [(byte)'[', ..])
        {
            return null;
        }

        string text = Encoding.UTF8.GetString(source.Bytes).Trim();
        if (FromNumPy().IsMatch(text))
        {
            return [.. Words(text[1..^1]).Select(word => (word, 0))];
        }

        if (!FromR().IsMatch(text))
        {
            return null;
        }

        var values = new List<(string, int)>();
        for (var lines = new LineReader(source); lines.Next(); )
        {
            string[] words = Words(lines.Text.ToString());

            // A factor is followed by its levels.
            if (words is ["Levels:", ..] or [_, "Levels:", ..])
            {
                break;
            }

            if (words.Length > 0 && words[0] != $"[{values.Count + 1}]")
            {
                throw source.Error(lines.Number, $"expected R's printed vector to go on with [{values.Count + 1}]");
            }

            values.AddRange(words.Skip(1).Select(word => (word, lines.Number)));
        }

        return values;
    }

    private static string[] Words(string text) => text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    [GeneratedRegex(@"\A\[1\][ \t]+\S")]
    private static partial Regex FromR();

    [GeneratedRegex(@"\A\[[-\d.\s]+\]\z")]
    private static partial Regex FromNumPy();
}
