using System.Runtime.InteropServices;

namespace ScaledNap.Solvers;

/// <summary>
/// HiGHS 1.12 has a debugging printf that no option silences, and Gurobi prints its licence. Either would corrupt a
/// program's results.
/// </summary>
internal static class NativeOutput
{
    /// <summary>
    /// Points C's stdout at C's stderr. .NET writes to the descriptors and is not affected. On Windows and with musl
    /// the stream is not a variable, and stays as it is.
    /// </summary>
    public static void SendToStandardError()
    {
        (string output, string error) = OperatingSystem.IsMacOS() ? ("__stdoutp", "__stderrp") : ("stdout", "stderr");
        nint process = NativeLibrary.GetMainProgramHandle();
        if (
            !RuntimeInformation.RuntimeIdentifier.Contains("musl", StringComparison.Ordinal)
            && NativeLibrary.TryGetExport(process, output, out nint outputVariable)
            && NativeLibrary.TryGetExport(process, error, out nint errorVariable)
        )
        {
            Marshal.WriteIntPtr(outputVariable, Marshal.ReadIntPtr(errorVariable));
        }
    }
}
