using System.Text;
using ScaledNap.Cli;
using ScaledNap.Cli.Hosting;
using ScaledNap.Cli.Output;

// A lost connection must not cancel a cluster's jobs, so with --slurm a hang-up just ends the process.
bool usesSlurm = args.Contains("--slurm");
using var interruption = new Interruption(includesHangUp: !usesSlurm);
bool isHosted = args is [HostLink.Flag, ..];
var utf8 = new UTF8Encoding(false);
var standardOutput = new StandardStream(Console.OpenStandardOutput);
var standardError = new StandardStream(Console.OpenStandardError);
using var output = new StreamWriter(standardOutput, utf8);
using var error = new StreamWriter(standardError, isHosted ? utf8 : Console.OutputEncoding) { AutoFlush = true };
var terminal = new Terminal(
    output,
    TextWriter.Synchronized(error),
    Console.OpenStandardInput,
    !Console.IsErrorRedirected,
    interruption.Token
);
if (isHosted)
{
    var host = new HostLink(new StreamReader(Console.OpenStandardInput(), utf8), terminal.Error);
    Action onLoss = usesSlurm ? () => Environment.Exit((int)ExitCode.Interrupted) : interruption.Request;
    host.Listen(interruption.Request, onLoss);
    terminal = terminal with { Host = host, IsInteractive = true, OpenInput = () => Stream.Null };
}

ExitCode code;
try
{
    code = App.Run(isHosted ? args[1..] : args, terminal);
}
catch (Exception failure) when (failure.GetBaseException() is OutOfMemoryException)
{
    terminal.Fail("out of memory; give the process more, or use a smaller graph or fewer --threads");
    code = ExitCode.ToolFailed;
}

output.Flush();
if (standardOutput.Failure is string cause)
{
    terminal.Fail($"cannot write standard output: {cause}");
    code = ResultFiles.AfterFailedWrite(code);
}

return (int)code;
