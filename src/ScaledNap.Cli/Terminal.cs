using ScaledNap.Cli.Hosting;

namespace ScaledNap.Cli;

/// <summary>Everything that a command may touch of its console, passed in so that output can be tested.</summary>
/// <param name="Output">Results, and nothing else.</param>
/// <param name="Error">Progress, notes and errors.</param>
/// <param name="OpenInput">Opens standard input.</param>
/// <param name="IsInteractive">
/// Whether a person is watching <paramref name="Error"/>, so that progress may redraw a line.
/// </param>
/// <param name="Interrupt">Cancelled by Ctrl-C, SIGTERM or SIGHUP.</param>
internal sealed record Terminal(
    TextWriter Output,
    TextWriter Error,
    Func<Stream> OpenInput,
    bool IsInteractive,
    CancellationToken Interrupt
)
{
    /// <summary>The program that runs the tool, if it asked to be told of progress and to run heuristics.</summary>
    public HostLink? Host { get; init; }

    public void Note(string message) => Error.WriteLine($"note: {Printable(message)}");

    public void Fail(string message) => Error.WriteLine($"error: {Printable(message)}");

    /// <summary>Spells out control characters, so that a label cannot steer the terminal.</summary>
    public static string Printable(string text) =>
        text.Any(char.IsControl)
            ? string.Concat(text.Select(letter => char.IsControl(letter) ? $"\\u{(int)letter:x4}" : $"{letter}"))
            : text;
}
