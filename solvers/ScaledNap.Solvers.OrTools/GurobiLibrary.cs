using System.Runtime.InteropServices;

namespace ScaledNap.Solvers.OrTools;

/// <summary>
/// Vets Gurobi's library before OR-Tools sees it, because OR-Tools ends the process when a function is missing.
/// </summary>
internal static class GurobiLibrary
{
    public const string FileRoute = "write the model to an MPS file and run gurobi_cl on it";

    // What OR-Tools 9.15 binds, each after the prefix GRB.
    private const string Functions =
        "copyparams isattravailable getintattr setintattr getintattrelement setintattrelement "
        + "getintattrarray setintattrarray setintattrlist "
        + "getcharattrelement setcharattrelement getcharattrarray setcharattrarray "
        + "setcharattrlist getdblattr setdblattr getdblattrelement "
        + "setdblattrelement getdblattrarray setdblattrarray setdblattrlist getstrattr "
        + "setstrattr setcallbackfunc cbget cbsolution cbcut cblazy "
        + "getvars optimize write newmodel addvar addvars addconstr addconstrs addrangeconstr "
        + "addsos addqconstr addqpterms delvars delconstrs "
        + "delsos delgenconstrs delqconstrs delq chgcoeffs updatemodel freemodel terminate "
        + "setobjectiven getintparam getdblparam getstrparam "
        + "setparam setintparam setdblparam setstrparam resetparams loadenv startenv "
        + "emptyenv getnumparams getparamname getparamtype "
        + "getintparaminfo getdblparaminfo getstrparaminfo getenv getmultiobjenv "
        + "discardmultiobjenvs freeenv geterrormsg version platform "
        + "computeIIS addgenconstrMax addgenconstrMin addgenconstrAbs "
        + "addgenconstrAnd addgenconstrOr addgenconstrIndicator";

    /// <summary>
    /// Vets the first of the files that loads, which is the one that OR-Tools will take, and returns its path. It stays
    /// loaded: OR-Tools crashes if its own unloading takes effect.
    /// </summary>
    public static string Load(IEnumerable<string> files)
    {
        string? unloadable = null;
        foreach (string file in files)
        {
            if (NativeLibrary.TryLoad(file, out nint library))
            {
                RequireFunctions(file, library);
                return file;
            }

            if (File.Exists(file))
            {
                unloadable ??= file;
            }
        }

        throw new SolverException(
            unloadable is null
                ? "Gurobi was not found in a version that OR-Tools loads; set GUROBI_HOME to the folder that holds "
                    + "the lib and bin of Gurobi 12 or older, or choose another solver"
                : $"{unloadable} cannot be loaded; check that GUROBI_HOME names a Gurobi for this system"
        );
    }

    private static void RequireFunctions(string file, nint library)
    {
        foreach (string function in Functions.Split(' '))
        {
            if (!NativeLibrary.TryGetExport(library, $"GRB{function}", out _))
            {
                throw new SolverException(
                    $"{file} lacks GRB{function}, which OR-Tools needs; set GUROBI_HOME to Gurobi 12 or older, "
                        + $"or {FileRoute}"
                );
            }
        }
    }
}
