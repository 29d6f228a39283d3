using System.Diagnostics;
using System.Runtime.InteropServices;

namespace ScaledNap.Cli;

/// <summary>
/// Ctrl-C, SIGTERM and SIGHUP. The first asks for the best result so far, and a later one ends the process.
/// </summary>
internal sealed class Interruption : IDisposable
{
    // timeout, systemd and a closing terminal each send two signals at once, which are one request.
    private static readonly TimeSpan Echo = TimeSpan.FromSeconds(2);

    private readonly CancellationTokenSource stop = new();
    private readonly Stopwatch sinceFirst = new();
    private readonly Lock gate = new();
    private readonly List<PosixSignalRegistration> registrations = [];

    public Interruption(bool includesHangUp)
    {
        registrations.Add(PosixSignalRegistration.Create(PosixSignal.SIGINT, Handle));
        registrations.Add(PosixSignalRegistration.Create(PosixSignal.SIGQUIT, Handle));
        registrations.Add(PosixSignalRegistration.Create(PosixSignal.SIGTERM, Handle));
        if (includesHangUp)
        {
            registrations.Add(PosixSignalRegistration.Create(PosixSignal.SIGHUP, Handle));
        }
    }

    public CancellationToken Token => stop.Token;

    public void Request() => stop.Cancel();

    // The token's source stays, since a handler may still be running.
    public void Dispose() => registrations.ForEach(registration => registration.Dispose());

    private void Handle(PosixSignalContext context)
    {
        lock (gate)
        {
            bool isTyped = context.Signal is PosixSignal.SIGINT or PosixSignal.SIGQUIT;
            bool isEcho = !isTyped && sinceFirst.Elapsed < Echo;
            context.Cancel = !sinceFirst.IsRunning || isEcho;
            sinceFirst.Start();
        }

        stop.Cancel();
    }
}
