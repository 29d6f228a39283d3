using ScaledNap.Solvers.Files;

namespace ScaledNap.Solvers.Tests;

public sealed class ModelFileTests
{
    [Theory]
    [InlineData("plain")]
    [InlineData(null)]
    [InlineData("free")]
    [InlineData("e1")]
    [InlineData("infant")]
    [InlineData("a b\n: <= 3")]
    [InlineData("low")]
    public void HiGHS_reads_both_formats_back_to_the_same_optimum(string? name)
    {
        var model = new LinearModel();
        int whole = model.AddVariable(-3, double.PositiveInfinity, 1, isInteger: true, name);
        int low = model.AddVariable(double.NegativeInfinity, -1, -2, name: "low");
        int free = model.AddVariable(double.NegativeInfinity, double.PositiveInfinity, 1, name: "loose");
        model.AddVariable(2, 2, 0.25, name: "constant");
        model.AddVariable(0, 1, isInteger: true, name: "unused");
        model.AddRow(1, 7, [new(whole, 2)], name);
        model.AddRow(-4.5, 9, [new(low, 1)], "range");
        model.AddRow(-6, -6, [new(free, 1), new(low, -1)], "tie");
        model.AddRow(double.NegativeInfinity, double.PositiveInfinity, [new(free, 1)], "idle");
        model.AddRow(double.NegativeInfinity, 1, [], "blank");
        using var folder = new ScratchFolder();

        Assert.Equal(
            3 + 9 - 10.5 + 0.5,
            HighsReader.Optimum(folder.Write("model.lp", Text(LpFile.Write, model))),
            1e-9
        );
        Assert.Equal(
            3 + 9 - 10.5 + 0.5,
            HighsReader.Optimum(folder.Write("model.mps", Text(MpsFile.Write, model))),
            1e-9
        );
    }

    [Fact]
    public void Numbers_keep_every_digit_and_names_are_kept()
    {
        var model = new LinearModel();
        model.AddRow(
            double.NegativeInfinity,
            1.0 / 3,
            [new(model.AddVariable(0, 1, 0.1 + 0.2, name: "x_a"), -Math.PI * 1e-7)],
            "cap"
        );

        Assert.Equal(
            "Maximize\n objective: + 0.30000000000000004 x_a\nSubject To\n cap: "
                + "- 3.141592653589793E-07 x_a <= 0.3333333333333333\nBounds\n 0 <= x_a <= 1\nEnd\n",
            Text(LpFile.Write, model)
        );
        Assert.Contains(
            "x_a  objective  0.30000000000000004\n    x_a  cap  -3.141592653589793E-07\n"
                + "RHS\n    RHS  cap  0.3333333333333333\n",
            Text(MpsFile.Write, model)
        );
    }

    private static string Text(Action<LinearModel, TextWriter> write, LinearModel model)
    {
        using var writer = new StringWriter { NewLine = "\n" };
        write(model, writer);
        return writer.ToString();
    }
}
