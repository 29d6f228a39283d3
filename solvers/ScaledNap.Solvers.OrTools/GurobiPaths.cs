using System.Runtime.InteropServices;

namespace ScaledNap.Solvers.OrTools;

/// <summary>Where OR-Tools 9.15 looks for Gurobi's library, in its order: GUROBI_HOME comes first.</summary>
internal static class GurobiPaths
{
    private const string Releases =
        "1300 1203 1202 1201 1200 1103 1102 1101 1100 1003 1002 1001 1000 952 951 950 911 910 903 902 811 801 752";

    // Gurobi's container images have the library only under its full version.
    private const string ImageReleases =
        "12.0.2 12.0.1 12.0.0 11.0.3 11.0.2 11.0.1 11.0.0 10.0.3 10.0.2 10.0.1 10.0.0 9.5.2 9.5.1 9.5.0";

    public static IEnumerable<string> OnThisSystem()
    {
        OSPlatform system = new[] { OSPlatform.Windows, OSPlatform.OSX }.FirstOrDefault(
            RuntimeInformation.IsOSPlatform,
            OSPlatform.Linux
        );
        return On(system, Environment.GetEnvironmentVariable("GUROBI_HOME"));
    }

    public static IEnumerable<string> On(OSPlatform system, string? home)
    {
        string[] releases = Releases.Split(' ');
        var paths = new List<string>();
        if (home is not null)
        {
            paths.AddRange(releases.SelectMany(release => InHomes(system, release, home)));
        }

        paths.AddRange(releases.SelectMany(release => Installed(system, release)));
        if (system == OSPlatform.Linux)
        {
            paths.AddRange(
                ImageReleases.Split(' ').Select(release => $"/opt/gurobi/linux64/lib/libgurobi.so.{release}")
            );
        }

        return paths.Distinct();
    }

    private static IEnumerable<string> Installed(OSPlatform system, string release)
    {
        string folder = $"gurobi{release}";
        if (system == OSPlatform.Windows)
        {
            return InHomes(system, release, $@"C:\Program Files\{folder}\win64", $@"C:\{folder}\win64")
                .Append($"{LibraryName(release)}.dll");
        }

        return system == OSPlatform.OSX
            ? InHomes(system, release, $"/Library/{folder}/mac64", $"/Library/{folder}/macos_universal2")
            : InHomes(system, release, $"/opt/{folder}/linux64", "/opt/gurobi/linux64");
    }

    private static IEnumerable<string> InHomes(OSPlatform system, string release, params string[] homes)
    {
        string name = LibraryName(release);
        if (system == OSPlatform.Windows)
        {
            return homes.Select(home => $@"{home}\bin\{name}.dll");
        }

        return system == OSPlatform.OSX
            ? homes.Select(home => $"{home}/lib/lib{name}.dylib")
            : homes.SelectMany(home => new[] { $"{home}/lib/lib{name}.so", $"{home}/lib64/lib{name}.so" });
    }

    // The name leaves out the patch level: 12.0.3 has gurobi120.
    private static string LibraryName(string release) => $"gurobi{release[..^1]}";
}
