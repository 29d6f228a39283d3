using System.Runtime.InteropServices;

namespace ScaledNap.Cli.Studies;

/// <summary>
/// Lets other signals act like Ctrl-C, so that a scheduler's stop still saves the results and ends our child processes.
/// </summary>
internal sealed class StopSignals : IDisposable
{
    private readonly CancellationTokenSource stop;
    private readonly PosixSignalRegistration[] registrations;

    public StopSignals(Terminal terminal, params PosixSignal[] signals)
    {
        stop = CancellationTokenSource.CreateLinkedTokenSource(terminal.Interrupt);
        registrations = [.. signals.Select(signal => PosixSignalRegistration.Create(signal, context =>
                {
                    context.Cancel = true;
                    stop.Cancel();
                }))];
    }

    public CancellationToken Token => stop.Token;

    public void Dispose()
    {
        Array.ForEach(registrations, registration => registration.Dispose());
        stop.Dispose();
    }
}
