using System.CommandLine;
using System.Globalization;
using ScaledNap.Cli.Arguments;
using ScaledNap.Cli.Studies;
using ScaledNap.Exact;
using ScaledNap.Validation;

namespace ScaledNap.Cli.Commands;

/// <summary>What each task of <c>gap --slurm</c> runs. It is not for users, and may change between releases.</summary>
internal sealed class GapTaskCommand : ToolCommand
{
    private const string CommandName = "gap-task";

    private readonly Argument<string> folder = new("JOB");
    private readonly Option<int> task = new("--task") { Required = true };
    private readonly ExactArguments exact;

    public GapTaskCommand()
        : base(CommandName, "Solves one cell of a study that was submitted with gap --slurm.")
    {
        Hidden = true;
        Arguments.Add(folder);
        Options.Add(task);
        exact = new ExactArguments(this);
    }

    /// <summary>
    /// The words that start this command again, whether we run as an installed tool or as <c>dotnet
    /// ScaledNap.Cli.dll</c>.
    /// </summary>
    public static string[] Invocation()
    {
        string program = Environment.ProcessPath!;
        return Path.GetFileNameWithoutExtension(program) == "dotnet"
            ? [program, typeof(GapTaskCommand).Assembly.Location, CommandName]
            : [program, CommandName];
    }

    public override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        int cpus = int.TryParse(
            Environment.GetEnvironmentVariable("SLURM_CPUS_PER_TASK"),
            CultureInfo.InvariantCulture,
            out int granted
        )
            ? granted
            : 1;
        ExactOptions options = exact.Read(parsed) with { Threads = cpus };

        // Slurm sends SIGTERM at a time limit, a pre-emption or scancel, which interrupts the search in good time.
        using var display = new StudyDisplay(terminal);
        GapStudyResult result = SlurmStudy.RunTask(
            parsed.GetRequiredValue(folder),
            parsed.GetValue(task),
            exact.CreateSolver(parsed),
            options,
            display,
            terminal.Interrupt
        );
        foreach (StudyFailure failure in result.Failures)
        {
            terminal.Fail(failure.Message);
        }

        // A cell that reached --time-limit is a task that did its job.
        return result.ToExitCode() is not ExitCode.LimitReached and ExitCode code ? code : ExitCode.Done;
    }
}
