using System.Text;
using System.Text.Json;

namespace ScaledNap.Cli.Tests;

internal sealed record ToolRun(int Exit, string Output, string Error)
{
    public JsonElement Json => JsonElement.Parse(Output);
}

/// <summary>Runs the command line inside the test process.</summary>
internal static class Tool
{
    public static ToolRun Run(params string[] arguments) => Run(arguments, "", CancellationToken.None);

    public static ToolRun Run(string[] arguments, string input, CancellationToken interrupt)
    {
        using var output = new StringWriter { NewLine = "\n" };
        using var error = new StringWriter { NewLine = "\n" };
        var terminal = new Terminal(
            output,
            TextWriter.Synchronized(error),
            () => new MemoryStream(Encoding.UTF8.GetBytes(input)),
            false,
            interrupt
        );
        return new ToolRun((int)App.Run(arguments, terminal), output.ToString(), error.ToString());
    }
}
