using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace ScaledNap.Solvers.OrTools;

/// <summary>
/// Vets Gurobi's library before OR-Tools sees it, because OR-Tools ends the process when a function is missing.
/// </summary>
internal static partial class GurobiLibrary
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
    /// GUROBI_HOME, and then the folders that Gurobi's Linux instructions use. OR-Tools searches the same.
    /// </summary>
    public static IEnumerable<string> Homes() =>
        [
            .. Environment.GetEnvironmentVariable("GUROBI_HOME") is { Length: > 0 } home
                ? [home]
                : Array.Empty<string>(),
            .. Entries("/opt", "gurobi*").Select(folder => Path.Combine(folder, "linux64")),
        ];

    /// <summary>
    /// Vets every library, since OR-Tools may pick any. They stay loaded: OR-Tools crashes if its own unloading takes
    /// effect.
    /// </summary>
    public static void Load(IEnumerable<string> homes)
    {
        string[] files =
        [
            .. from home in homes
            from folder in (string[])["lib", "lib64", "bin"]
            from file in Entries(Path.Combine(home, folder), "*gurobi*")
            where LibraryName().IsMatch(Path.GetFileName(file))
            select file,
        ];
        if (files.Length == 0)
        {
            throw new SolverException(
                "Gurobi was not found; set GUROBI_HOME to the folder that holds its lib and bin, "
                    + "or choose another solver"
            );
        }

        foreach (string file in files)
        {
            if (!NativeLibrary.TryLoad(file, out nint library))
            {
                throw new SolverException(
                    $"{file} cannot be loaded; check that GUROBI_HOME names a Gurobi for this system"
                );
            }

            if (
                Functions
                    .Split(' ')
                    .FirstOrDefault(function => !NativeLibrary.TryGetExport(library, $"GRB{function}", out _)) is
                { } missing
            )
            {
                throw new SolverException(
                    $"{file} lacks GRB{missing}, which OR-Tools needs; set GUROBI_HOME to Gurobi 12 or older, "
                        + $"or {FileRoute}"
                );
            }
        }
    }

    private static string[] Entries(string folder, string pattern) =>
        Directory.Exists(folder)
            ? Directory.GetFileSystemEntries(folder, pattern, new EnumerationOptions { IgnoreInaccessible = true })
            : [];

    [GeneratedRegex(@"^(libgurobi\d+\.(so|dylib)|libgurobi\.so\.[\d.]+|gurobi\d+\.dll)$")]
    private static partial Regex LibraryName();
}
