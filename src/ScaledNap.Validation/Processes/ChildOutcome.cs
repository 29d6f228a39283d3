namespace ScaledNap.Validation;

/// <summary>How a child process ended, with the end of what it printed.</summary>
internal sealed record ChildOutcome(int ExitCode, string Output, string Error)
{
    private const int MaxQuoted = 300;

    /// <summary>The exit code and the last line of standard error, where a traceback names its cause.</summary>
    public string Complaint =>
        LastLine(Error) is string line ? $"exit code {ExitCode}: {line}" : $"exit code {ExitCode}";

    public static string? LastLine(string text) =>
        text.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries) is [.., string line]
            ? line.Length > MaxQuoted
                ? $"{line[..MaxQuoted]}..."
                : line
            : null;
}
