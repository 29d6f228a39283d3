using System.Runtime.InteropServices;

namespace ScaledNap.Solvers.OrTools;

/// <summary>
/// CBC's LP solver takes over Ctrl-C during its first solve, and swallows it. Until disposed, this keeps putting our
/// handler back.
/// </summary>
internal sealed partial class InterruptGuard : IDisposable
{
    private const int Sigint = 2;
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(1);

    // Room for any system's struct sigaction, which is only passed back as it came.
    private readonly long[] handler = new long[32];
    private readonly Thread? keeper;
    private volatile bool isDisposed;

    public InterruptGuard()
    {
        if (!OperatingSystem.IsWindows() && SignalAction(Sigint, null, handler) == 0)
        {
            keeper = new Thread(Keep) { IsBackground = true, Name = "Ctrl-C guard" };
            keeper.Start();
        }
    }

    public void Dispose()
    {
        isDisposed = true;
        keeper?.Join();
    }

    [LibraryImport("libc", EntryPoint = "sigaction")]
    private static partial int SignalAction(int signal, [In] long[]? action, [Out] long[]? previous);

    private void Keep()
    {
        bool isLast;
        do
        {
            Thread.Sleep(Interval);
            isLast = isDisposed;
            _ = SignalAction(Sigint, handler, null);
        } while (!isLast);
    }
}
