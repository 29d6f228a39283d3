using System.CommandLine;
using ScaledNap.Cli.Output;
using ScaledNap.Exact;

namespace ScaledNap.Cli.Arguments;

/// <summary>The options that show a search at work, and those that make it a textbook's.</summary>
internal sealed class LogArguments
{
    private readonly Option<bool> log = new("--log")
    {
        Description = "Print on standard error a line for each round, or a MILP solver's nodes and bound.",
    };
    private readonly Option<bool> trace = new("--trace")
    {
        Description = "Print on standard error each round's solution, duals and new columns, and each cut and branch.",
    };
    private readonly Option<bool> fromSingleNodes = new("--from-single-nodes")
    {
        Description = "For teaching: begin with one column for each node, and without Milano's partition.",
    };
    private readonly Option<bool> noCuts = new("--no-cuts")
    {
        Description = "For teaching: branch on a fractional master, and never cut it.",
    };

    public LogArguments(Command command) => Array.ForEach([log, trace, fromSingleNodes, noCuts], command.Options.Add);

    public ExactOptions Apply(ExactOptions options, ParseResult parsed, Terminal terminal)
    {
        Check(options.Method, parsed);
        if (parsed.GetValue(fromSingleNodes))
        {
            options = options with { Tactics = options.Tactics | Tactics.SingleNodesFirst };
        }

        if (parsed.GetValue(noCuts))
        {
            options = options with { Tactics = options.Tactics | Tactics.NoCuts };
        }

        // On one thread the components' rounds come in the same order in every run.
        return parsed.GetValue(trace)
            ? options with
            {
                Trace = new TracePrinter(terminal).Print,
                Threads = 1,
            }
            : options;
    }

    /// <summary>A trace has the screen to itself: no line of progress is drawn into it.</summary>
    public SolveProgressPrinter CreatePrinter(ParseResult parsed, Terminal terminal) =>
        new(parsed.GetValue(trace) ? terminal with { IsInteractive = false } : terminal, parsed.GetValue(log));

    private void Check(ExactMethod method, ParseResult parsed)
    {
        Option<bool>? forTree = Array.Find([trace, fromSingleNodes, noCuts], parsed.GetValue);
        if (forTree is not null && method != ExactMethod.BranchAndPrice)
        {
            throw new InputException($"{forTree.Name} needs branch-and-price, the default method; leave out --method");
        }

        if (parsed.GetValue(log) && method == ExactMethod.Exhaustive)
        {
            throw new InputException("--log needs branch-and-price or the MILP; exhaustive search has nothing to log");
        }

        if (parsed.GetValue(log) && parsed.GetValue(trace))
        {
            throw new InputException("--trace prints in full the rounds that --log sums up; give one of them");
        }
    }
}
