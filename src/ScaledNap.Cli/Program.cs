using System.Text;
using ScaledNap.Cli;

using var interrupt = new CancellationTokenSource();
Console.CancelKeyPress += (_, signal) =>
{
    // The first Ctrl-C asks for the best result so far; a second one ends the process.
    signal.Cancel = !interrupt.IsCancellationRequested;
    interrupt.Cancel();
};

using var output = new StreamWriter(Console.OpenStandardOutput(), new UTF8Encoding(false));
var terminal = new Terminal(
    output,
    Console.Error,
    Console.OpenStandardInput,
    !Console.IsErrorRedirected,
    interrupt.Token
);
return (int)App.Run(args, terminal);
