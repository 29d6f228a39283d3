using System.Globalization;
using System.Text;
using ScaledNap.Formats;

namespace ScaledNap.Tests.Formats;

/// <summary>
/// Reads files given as text, and compares graphs with ones written as "a b;b c 2;z", where ~ stands for a space in a
/// label.
/// </summary>
internal static class Reading
{
    public static GraphReading Of(string text, GraphReadOptions? options = null, string name = "g.txt") =>
        Of(Encoding.UTF8.GetBytes(text), options, name);

    public static GraphReading Of(byte[] bytes, GraphReadOptions? options = null, string name = "g.txt")
    {
        using var stream = new MemoryStream(bytes);
        return GraphFile.InspectStream(stream, name, options);
    }

    public static string Refusal(string text, GraphReadOptions? options = null, string name = "g.txt") =>
        Refusal(Encoding.UTF8.GetBytes(text), options, name);

    public static string Refusal(byte[] bytes, GraphReadOptions? options = null, string name = "g.txt")
    {
        string message = Assert.Throws<InputException>(() => Of(bytes, options, name)).Message;
        Assert.StartsWith(name, message);
        return message;
    }

    /// <summary>Whatever the notes say.</summary>
    public static void HasGraph(this GraphReading reading, string expected) =>
        Assert.Equal(
            Shape(TestGraphs.Parse(expected), label => label.Replace('~', ' ')),
            Shape(reading.Graph, label => label)
        );

    /// <summary>An empty <paramref name="note"/> asks that there be none.</summary>
    public static void Is(this GraphReading reading, string expected, string note = "")
    {
        reading.HasGraph(expected);
        if (note.Length == 0)
        {
            Assert.Empty(reading.Notes);
        }
        else
        {
            Assert.Single(reading.Notes, said => said.Contains(note, StringComparison.Ordinal));
        }
    }

    public static string Shape(Graph graph, Func<string, string> spell) =>
        string.Join(
            ';',
            graph
                .Labels.Select(spell)
                .Concat(
                    graph.Edges.Select(edge =>
                        string.Join(
                            '|',
                            new[] { spell(graph.Labels[edge.Source]), spell(graph.Labels[edge.Target]) }.Order(
                                StringComparer.Ordinal
                            )
                        )
                        + "|"
                        + edge.Weight.ToString(CultureInfo.InvariantCulture)
                    )
                )
                .Order(StringComparer.Ordinal)
        );
}
