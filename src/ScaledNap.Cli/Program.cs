using System.Text;
using ScaledNap.Cli;
using ScaledNap.Cli.Output;

// A lost connection must not cancel a cluster's jobs, so with --slurm a hang-up just ends the process.
using var interruption = new Interruption(includesHangUp: !args.Contains("--slurm"));
var standardOutput = new StandardStream(Console.OpenStandardOutput);
var standardError = new StandardStream(Console.OpenStandardError);
using var output = new StreamWriter(standardOutput, new UTF8Encoding(false));
using var error = new StreamWriter(standardError, Console.OutputEncoding) { AutoFlush = true };
var terminal = new Terminal(
    output,
    TextWriter.Synchronized(error),
    Console.OpenStandardInput,
    !Console.IsErrorRedirected,
    interruption.Token
);

ExitCode code;
try
{
    code = App.Run(args, terminal);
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
