using System.CommandLine;
using ScaledNap.Cli.Output;
using ScaledNap.Solvers;

namespace ScaledNap.Cli.Commands;

internal sealed class SolversCommand()
    : ToolCommand("solvers", "List the MILP solvers, with their versions and whether they can be used.", "solvers")
{
    public override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        (string Name, string? Version, string? Reason)[] solvers = [.. SolverCatalog.Names.Select(Probe)];
        if (WantsJson(parsed))
        {
            terminal.WriteJson(json => json.WriteObjects("solvers", solvers, solver =>
                {
                    json.WriteString("name", solver.Name);
                    json.WriteBoolean("available", solver.Reason is null);
                    json.WriteString("version", solver.Version);
                    json.WriteString("reason", solver.Reason);
                }));
        }
        else
        {
            terminal.WriteTable(
                ["solver", "version", "available"],
                solvers.Select(solver =>
                    new[] { solver.Name, solver.Version ?? "-", solver.Reason is null ? "yes" : $"no: {solver.Reason}" }
                )
            );
        }

        return ExitCode.Done;
    }

    private static (string, string?, string?) Probe(string name)
    {
        try
        {
            return (name, SolverCatalog.Create(name).Version, null);
        }
        catch (SolverException missing)
        {
            return (name, null, missing.Message);
        }
    }
}
