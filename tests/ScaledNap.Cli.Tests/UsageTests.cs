namespace ScaledNap.Cli.Tests;

public sealed class UsageTests
{
    [Theory]
    [InlineData("--help", "Usage:\n  scalednap [command]")]
    [InlineData("info --help", "Usage:\n  scalednap info ")]
    public void Usage_lines_name_the_installed_command(string arguments, string usage) =>
        Assert.Contains(
            usage,
            Tool.Run(arguments.Split(' ')).Output.ReplaceLineEndings("\n"),
            StringComparison.Ordinal
        );
}
