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

    [Theory]
    [InlineData("slove karate", "there is no command 'slove'. Did you mean 'solve'?")]
    [InlineData("Hunt --help", "there is no command 'Hunt'. Did you mean 'hunt'?")]
    [InlineData("gap-tsak", "there is no command 'gap-tsak'. See")]
    [InlineData("--hlep", "there is no option '--hlep'. Did you mean '--help'?")]
    [InlineData("solve karate --alhpa 1", "there is no option '--alhpa'. Did you mean '--alpha'?")]
    [InlineData("solve --alhpa 1 karate", "there is no option '--alhpa'. Did you mean '--alpha'?")]
    [InlineData("solve karate -alpha 1", "there is no option '-alpha'. Did you mean '--alpha'?")]
    [InlineData("gap karate --time=5", "there is no option '--time'. Did you mean '--time-limit'?")]
    [InlineData("gap karate --xyzzy", "there is no option '--xyzzy'. See 'scalednap gap --help'.")]
    [InlineData("solve karate --alpha -1", "between 0 and 1")]
    public void A_mistyped_word_is_named_with_the_nearest_known_one(string arguments, string message)
    {
        ToolRun run = Tool.Run(arguments.Split(' '));

        Assert.Equal((2, ""), (run.Exit, run.Output));
        Assert.Contains(message, run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("solve", "--certificate")]
    [InlineData("milano", "--refine")]
    [InlineData("path", "--threads")]
    public void Help_lists_a_command_s_own_options_before_those_for_reading(string command, string option) =>
        Assert.Matches($@"(?s)\n  {option} .*\n  --format .*\n  --encoding ", Tool.Run(command, "--help").Output);
}
