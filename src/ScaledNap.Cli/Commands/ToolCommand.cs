using System.CommandLine;

namespace ScaledNap.Cli.Commands;

/// <summary>A subcommand: it parses, calls the library, and prints.</summary>
internal abstract class ToolCommand : Command
{
    private readonly Option<bool> json = new("--json") { Description = "Print one JSON object and nothing else." };
    private readonly string[] examples;

    /// <summary>Each example is the arguments that follow "scalednap".</summary>
    protected ToolCommand(string name, string description, params string[] examples)
        : base(name, description)
    {
        this.examples = examples;
        Options.Add(json);
    }

    public abstract ExitCode Run(ParseResult parsed, Terminal terminal);

    public void WriteExamples(TextWriter output)
    {
        output.WriteLine("Examples:");
        foreach (string example in examples)
        {
            output.WriteLine($"  scalednap {example}");
        }
    }

    protected bool WantsJson(ParseResult parsed) => parsed.GetValue(json);
}
