using System.Diagnostics;
using ScaledNap.Cli.Hosting;

namespace ScaledNap.Cli.Output;

/// <summary>
/// One line of live progress that redraws itself on a terminal, and is silent elsewhere. Safe on any thread.
/// </summary>
internal sealed class StatusLine(Terminal terminal) : IDisposable
{
    private const int MaxWidth = 79;
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

    private readonly Stopwatch sinceDrawn = Stopwatch.StartNew();
    private readonly Lock gate = new();
    private int width;

    public void Show(string text)
    {
        lock (gate)
        {
            if (terminal.Host is HostLink host && sinceDrawn.Elapsed >= Pause)
            {
                host.ShowProgress(Terminal.Printable(text));
                sinceDrawn.Restart();
            }
            else if (terminal.IsInteractive && sinceDrawn.Elapsed >= Pause)
            {
                string line = Terminal.Printable(text);
                line = line[..Math.Min(line.Length, MaxWidth)];
                terminal.Error.Write($"\r{line.PadRight(width)}");
                width = line.Length;
                sinceDrawn.Restart();
            }
        }
    }

    /// <summary>Erases the line, so that something else can be printed.</summary>
    public void Clear()
    {
        lock (gate)
        {
            if (width > 0)
            {
                terminal.Error.Write($"\r{new string(' ', width)}\r");
                width = 0;
            }
        }
    }

    public void Dispose() => Clear();
}
