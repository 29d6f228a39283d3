using System.Runtime.InteropServices;
using ScaledNap.Solvers.OrTools;

namespace ScaledNap.Solvers.Tests;

public sealed class GurobiLibraryTests
{
    [Fact]
    public void A_home_without_the_library_is_reported()
    {
        using var home = new ScratchFolder();

        Assert.Contains("GUROBI_HOME", Assert.Throws<SolverException>(() => GurobiLibrary.Load(In(home))).Message);
    }

    [Fact]
    public void A_file_that_is_no_library_is_reported()
    {
        using var home = new ScratchFolder();
        Directory.CreateDirectory(home.PathOf("lib"));
        home.Write("lib/libgurobi120.so", "text");

        Assert.Contains("cannot be loaded", Assert.Throws<SolverException>(() => GurobiLibrary.Load(In(home))).Message);
    }

    [Fact]
    public void A_library_that_lacks_a_function_sends_the_user_to_an_MPS_file()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "The stand-in is a library of the Linux runtime.");
        using var home = new ScratchFolder();
        Directory.CreateDirectory(home.PathOf("lib"));
        File.CreateSymbolicLink(
            home.PathOf("lib/libgurobi130.so"),
            Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "libSystem.Native.so")
        );

        Assert.Matches(
            "GRBcopyparams.*GUROBI_HOME.*MPS",
            Assert.Throws<SolverException>(() => GurobiLibrary.Load(In(home))).Message
        );
    }

    [Fact]
    public void Only_the_first_library_that_loads_is_vetted()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "The stand-ins are libraries of the Linux runtime.");
        using var home = new ScratchFolder();
        string first = Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "libSystem.Native.so");
        string[] files = [home.Write("libgurobi130.so", "text"), first, home.Write("libgurobi110.so", "text")];

        Assert.StartsWith($"{first} lacks", Assert.Throws<SolverException>(() => GurobiLibrary.Load(files)).Message);
    }

    [Theory]
    [InlineData("LINUX", "H/lib/libgurobi120.so", "/opt/gurobi1300/linux64/lib/libgurobi130.so")]
    [InlineData("OSX", "H/lib/libgurobi120.dylib", "/Library/gurobi1300/macos_universal2/lib/libgurobi130.dylib")]
    [InlineData("WINDOWS", @"H\bin\gurobi120.dll", @"C:\gurobi1300\win64\bin\gurobi130.dll")]
    public void An_older_Gurobi_in_the_home_comes_before_a_newer_one_elsewhere(
        string system,
        string inHome,
        string installed
    ) =>
        Assert.Equal(
            [inHome, installed],
            GurobiPaths.On(OSPlatform.Create(system), "H").Where(path => path == inHome || path == installed)
        );

    private static IEnumerable<string> In(ScratchFolder home) =>
        GurobiPaths.On(OSPlatform.Linux, home.Root).Where(path => path.StartsWith(home.Root, StringComparison.Ordinal));
}
