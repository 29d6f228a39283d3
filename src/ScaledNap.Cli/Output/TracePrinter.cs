using ScaledNap.Exact.BranchAndPrice.Tracing;
using ScaledNap.Validation;

namespace ScaledNap.Cli.Output;

/// <summary>Writes <c>--trace</c> on standard error, with few enough digits to check by hand.</summary>
internal sealed class TracePrinter(Terminal terminal)
{
    private const string Indent = "  ";

    public void Print(TraceStep step)
    {
        string component = step.Component is int number ? $"component {number}, " : "";
        Write(component + Headline(step));
        if (step is TraceStep.Round round)
        {
            WriteRound(round);
        }

        Write("");
    }

    private static string Headline(TraceStep step) =>
        step switch
        {
            TraceStep.Round round => $"round {round.Number}: master {Value(round.Value)} on {round.Columns} columns, "
                + $"best partition {Value(round.Score)}",
            TraceStep.Cut cut =>
                $"cut {cut.Number}: the {(cut.IsOddSet ? "odd set" : "packing on")} {Set(cut.Rows.Select(Row))} "
                    + $"allows {cut.Capacity}, and the solution has {Share(cut.Load)}",
            TraceStep.Split split =>
                $"branch on {split.First} and {split.Second}, which are together by {Share(split.ShareTogether)}",
            TraceStep.Entry entry => $"case: {string.Join("; ", entry.Decisions.Select(Describe))}",
            TraceStep.Leaf leaf =>
                $"closed: exact pricing proves the bound {Value(leaf.Bound)}, best partition {Value(leaf.Score)}",
            _ => throw new ArgumentOutOfRangeException(nameof(step)),
        };

    private static string Describe(TraceStep.Decision decision) =>
        $"{decision.First} and {decision.Second} {(decision.IsTogether ? "together" : "apart")}";

    /// <summary>Rounding error must not print as −0.</summary>
    private static string Value(double value) => Figures.Fixed(Math.Abs(value) < 5e-7 ? 0 : value, "F6");

    private static string Share(double share) => Figures.Fixed(share, "0.###");

    private static string Set(IEnumerable<string> nodes) => $"{{{string.Join(", ", nodes)}}}";

    private static string Row(string[] nodes) => string.Join('+', nodes);

    private void WriteRound(TraceStep.Round round)
    {
        WriteList("solution", round.InUse.Select(use => $"{Share(use.Share)} {Set(use.Nodes)}"));
        WriteList(
            "duals",
            [
                .. round.Duals.Select(row => $"{Row(row.Nodes)}: {Value(row.Dual)}"),
                .. round.CutDuals.Select(cut => $"cut {cut.Number}: {Value(cut.Dual)}"),
            ]
        );
        if (round.Added.Count == 0)
        {
            Write($"{Indent}no new column");
            return;
        }

        Write($"{Indent}{"value", 9}  {"price", 9}  {"gain", 9}  new column");
        foreach ((string[] nodes, double value, double price) in round.Added)
        {
            Write($"{Indent}{Value(value), 9}  {Value(price), 9}  {Value(value - price), 9}  {Set(nodes)}");
        }
    }

    /// <summary>Fills lines of 80 columns, and breaks no item.</summary>
    private void WriteList(string name, IEnumerable<string> items)
    {
        string margin = $"{Indent}{name, -8}";
        string line = margin;
        foreach (string item in items)
        {
            if (line.Length > margin.Length && ScreenText.Width($"{line}  {item}") > 80)
            {
                Write(line);
                line = new string(' ', margin.Length);
            }

            line += $"  {item}";
        }

        Write(line);
    }

    private void Write(string line) => terminal.Error.WriteLine(Terminal.Printable(line));
}
