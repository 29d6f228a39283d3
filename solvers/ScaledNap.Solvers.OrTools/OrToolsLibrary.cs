using System.Runtime.InteropServices;
using Google.OrTools.Init;

namespace ScaledNap.Solvers.OrTools;

/// <summary>What all solvers reached through OR-Tools have in common.</summary>
internal static class OrToolsLibrary
{
    private const string NativeName = "google-ortools-native";

    /// <summary>Loads the native library, and returns its version.</summary>
    public static string Load()
    {
        // Under Wine, the exception of a call into a missing library ends the process, so it is loaded first.
        if (NativeLibrary.TryLoad(NativeName, typeof(OrToolsVersion).Assembly, null, out _))
        {
            return OrToolsVersion.VersionString();
        }

        string remedy = OperatingSystem.IsWindows()
            ? "it needs the Microsoft Visual C++ runtime (x64)"
            : "choose the solver highs";
        throw new SolverException($"OR-Tools cannot be loaded on {RuntimeInformation.RuntimeIdentifier}; {remedy}");
    }

    public static void RefuseHighsOptions(SolverOptions? options, string solver)
    {
        if (options is { NodeLimit: not null } or { CentralDuals: true } or { InteriorPointTolerance: not null })
        {
            throw new SolverException(
                $"{solver} takes no node limit and gives no central duals; choose the solver highs"
            );
        }
    }

    /// <summary>
    /// Some solvers divide the gap by the bound, not by the objective. This gap is strict enough either way.
    /// </summary>
    public static double RelativeGap(SolverOptions options) => options.RelativeGap / (1 + options.RelativeGap);
}
