using System.CommandLine;
using ScaledNap.Formats;

namespace ScaledNap.Cli.Arguments;

/// <summary>The options that say how to read a graph file.</summary>
internal sealed class GraphReadArguments
{
    private readonly Option<string> format = new("--format") { Description = $"The graph's format, if it should not be detected: {string.Join(", ", FormatNames.All)}.", HelpName = "NAME" };
    private readonly Option<string> weight = new("--weight") { Description = "The column or attribute with the weights. [default: weight, else value]", HelpName = "NAME" };
    private readonly Option<bool> unweighted = new("--unweighted") { Description = "Ignore the file's weights." };
    private readonly Option<string> duplicates = new("--duplicates") { Description = "What to do with repeated edges. [default: sum]" };
    private readonly Option<string> header = new("--header") { Description = "Whether a table's first row names its columns, if that should not be detected." };
    private readonly Option<string> encoding = new("--encoding") { Description = "The graph file's text encoding, such as windows-1250, if it should not be detected.", HelpName = "NAME" };

    public GraphReadArguments(Command command)
    {
        duplicates.AcceptOnlyFromAmong("sum", "max", "error");
        header.AcceptOnlyFromAmong("yes", "no");
        foreach (Option option in (Option[])[format, weight, unweighted, duplicates, header, encoding])
        {
            command.Options.Add(option);
        }
    }

    /// <summary>Reads a file, standard input (-) or a bundled graph, and prints the notes.</summary>
    public Graph Read(ParseResult parsed, Terminal terminal, string name)
    {
        GraphReading reading = Inspect(parsed, terminal, name);
        foreach (string note in reading.Notes)
        {
            terminal.Note(note);
        }

        return reading.Graph;
    }

    public GraphReading Inspect(ParseResult parsed, Terminal terminal, string name)
    {
        GraphReadOptions options = Options(parsed);
        if (name == "-")
        {
            using Stream input = terminal.OpenInput();
            return GraphFile.Inspect(input, "standard input", options);
        }

        return GraphFile.Inspect(name, options);
    }

    private GraphReadOptions Options(ParseResult parsed) => new()
    {
        Format = parsed.GetValue(format) is string name ? FormatNames.Parse(name) : null,
        Weight = parsed.GetValue(weight),
        Unweighted = parsed.GetValue(unweighted),
        Duplicates = parsed.GetValue(duplicates) switch { "max" => DuplicateEdges.Max, "error" => DuplicateEdges.Error, _ => DuplicateEdges.Sum },
        Header = parsed.GetValue(header) is string answer ? answer == "yes" : null,
        Encoding = parsed.GetValue(encoding),
    };
}
