using System.Diagnostics;
using System.Text;

namespace ScaledNap.Cli.Tests.Studies;

/// <summary>A real process, for what cannot be tried inside the test's own: signals, the PATH, and Slurm.</summary>
internal sealed class ToolProcess : IDisposable
{
    public static readonly string[] ThroughDotnet =
    [
        Validation.Executables.Find("dotnet")!,
        typeof(App).Assembly.Location,
    ];

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    private readonly Process process;
    private readonly Task<string> output;
    private readonly StringBuilder error = new();

    public ToolProcess(string[] command, string? folder = null, string? path = null)
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = folder,
        };
        start.Environment["PATH"] = path ?? start.Environment["PATH"];
        process = Process.Start(start)!;
        output = process.StandardOutput.ReadToEndAsync();
        process.ErrorDataReceived += (_, line) =>
        {
            lock (error)
            {
                error.AppendLine(line.Data);
            }
        };
        process.BeginErrorReadLine();
    }

    public int Id => process.Id;

    public string ErrorSoFar
    {
        get
        {
            lock (error)
            {
                return error.ToString();
            }
        }
    }

    public static ToolRun Run(string[] command, string? folder = null, string? path = null)
    {
        using var process = new ToolProcess(command, folder, path);
        return process.Finish();
    }

    public void WaitUntil(Func<bool> condition) =>
        Assert.True(SpinWait.SpinUntil(() => condition() || process.HasExited, Patience) && condition(), ErrorSoFar);

    public ToolRun Finish()
    {
        Assert.True(process.WaitForExit(Patience), ErrorSoFar);
        process.WaitForExit();
        return new ToolRun(process.ExitCode, output.Result, ErrorSoFar);
    }

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.Dispose();
    }
}
