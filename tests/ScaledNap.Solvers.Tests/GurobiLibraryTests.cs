using System.Runtime.InteropServices;
using ScaledNap.Solvers.OrTools;

namespace ScaledNap.Solvers.Tests;

public sealed class GurobiLibraryTests
{
    [Fact]
    public void A_home_without_the_library_is_reported()
    {
        using var home = new ScratchFolder();

        Assert.Contains(
            "GUROBI_HOME",
            Assert.Throws<SolverException>(() => GurobiLibrary.Load([home.Root, home.PathOf("absent")])).Message
        );
    }

    [Fact]
    public void A_file_that_is_no_library_is_reported()
    {
        using var home = new ScratchFolder();
        Directory.CreateDirectory(home.PathOf("lib"));
        home.Write("lib/libgurobi120.so", "text");

        Assert.Contains(
            "cannot be loaded",
            Assert.Throws<SolverException>(() => GurobiLibrary.Load([home.Root])).Message
        );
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
            Assert.Throws<SolverException>(() => GurobiLibrary.Load([home.Root])).Message
        );
    }
}
