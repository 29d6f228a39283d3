using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace ScaledNap.Validation;

/// <summary>Runs a program without a shell, and ends whatever it started.</summary>
internal static class ChildProcess
{
    private const int KillSignal = 9;
    private const int PollMilliseconds = 50;

    // setsid gives the child a process group, which still holds its descendants once their parents have gone.
    private static readonly string? NewSession = OperatingSystem.IsLinux()
        ? Executables.Find("setsid") ?? Executables.Find("/usr/bin/setsid")
        : null;

    /// <exception cref="InputException">The program cannot be started.</exception>
    /// <exception cref="TimeoutException">The limit passed.</exception>
    public static ChildOutcome Run(
        string[] command,
        TimeSpan? limit,
        CancellationToken cancellation,
        Func<string, bool>? hidesVariable = null
    )
    {
        using Process child = Start(command, hidesVariable);
        child.StandardInput.Close();
        (OutputTail output, OutputTail error) = (new(child.StandardOutput), new(child.StandardError));
        long started = Stopwatch.GetTimestamp();
        try
        {
            while (!child.WaitForExit(PollMilliseconds))
            {
                cancellation.ThrowIfCancellationRequested();
                if (Stopwatch.GetElapsedTime(started) > limit)
                {
                    throw new TimeoutException(
                        FormattableString.Invariant($"timed out after {limit.Value.TotalSeconds} s")
                    );
                }
            }
        }
        finally
        {
            EndFamily(child);
        }

        return new ChildOutcome(child.ExitCode, output.Finish(), error.Finish());
    }

    private static string WhyNotFound(string program) =>
        File.Exists(program) ? "the file is not executable, or needs ./ before its name" : "there is no such program";

    private static Process Start(string[] command, Func<string, bool>? hidesVariable)
    {
        string program = Executables.Find(command[0])
            ?? throw new InputException($"cannot start '{command[0]}': {WhyNotFound(command[0])}");
        var start = new ProcessStartInfo(
            NewSession ?? program,
            NewSession is null ? command[1..] : [program, .. command[1..]]
        )
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (string name in start.Environment.Keys.Where(name => hidesVariable?.Invoke(name) == true).ToList())
        {
            start.Environment.Remove(name);
        }

        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw new InputException($"cannot start '{command[0]}': {error.Message}", error);
        }
    }

    private static void EndFamily(Process child)
    {
        if (!child.HasExited)
        {
            child.Kill(entireProcessTree: true);
        }

        if (NewSession is not null)
        {
            _ = Kill(-child.Id, KillSignal);
        }

        child.WaitForExit();
    }

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int Kill(int processOrGroup, int signal);
}
