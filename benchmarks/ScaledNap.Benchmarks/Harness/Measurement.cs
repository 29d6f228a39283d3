using System.Diagnostics;
using System.Globalization;
using System.Text.Json;

namespace ScaledNap.Benchmarks.Harness;

/// <summary>
/// One run of a program that prints a JSON object with the <c>seconds</c> of its search. GNU time gives its peak
/// memory.
/// </summary>
/// <param name="ExitCode">128 + n if signal n ended it.</param>
/// <param name="Json">Null if it printed nothing.</param>
/// <param name="Error">The last line of its standard error.</param>
/// <param name="WallSeconds">The whole process, with start-up and reading.</param>
/// <param name="Megabytes">Its peak resident memory.</param>
internal sealed record Measurement(int ExitCode, JsonElement? Json, string Error, double WallSeconds, double Megabytes)
{
    private const string GnuTime = "/usr/bin/time";

    public double? Seconds => Number("seconds");

    public string? Status => Json?.TryGetProperty("status", out JsonElement status) == true ? status.GetString() : null;

    /// <summary>The run of median search time. A run that fails or meets its limit is not repeated.</summary>
    public static Measurement Median(int repeats, string[] command)
    {
        List<Measurement> runs = [Of(command)];
        while (runs.Count < repeats && runs[^1].ExitCode == 0)
        {
            runs.Add(Of(command));
        }

        return runs[^1].ExitCode != 0 ? runs[^1] : runs.OrderBy(run => run.Seconds).ElementAt(runs.Count / 2);
    }

    public double? Number(string name) =>
        Json?.TryGetProperty(name, out JsonElement value) == true ? value.GetDouble() : null;

    private static Measurement Of(string[] command)
    {
        if (!File.Exists(GnuTime))
        {
            throw new InputException($"peak memory is measured by {GnuTime}; install Debian's package time");
        }

        var clock = Stopwatch.StartNew();
        using Process process = Process.Start(
            new ProcessStartInfo(GnuTime, ["--quiet", "--format", "\n%M", .. command])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        double wallSeconds = clock.Elapsed.TotalSeconds;
        string[] lines = errors.Result.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        return new Measurement(
            process.ExitCode,
            output.Length == 0 ? null : JsonElement.Parse(output),
            lines.Length > 1 ? lines[^2] : "",
            wallSeconds,
            double.Parse(lines[^1], CultureInfo.InvariantCulture) * 1024 / 1e6
        );
    }
}
