using System.Collections.Concurrent;
using System.CommandLine;
using ScaledNap.Benchmarks.Harness;
using ScaledNap.Exact;
using ScaledNap.Solvers.Highs;

namespace ScaledNap.Benchmarks.Exact;

/// <summary>
/// Solves real networks with each mechanism off in turn. Each run has one thread and a fixed amount of counted work, so
/// the table repeats however busy the machine is.
/// </summary>
internal sealed class AblationCommand : Command
{
    /// <summary>These serve runs that stop early, so they are judged on cells that stay open.</summary>
    private const Mechanism ForGaps =
        Mechanism.Refining
        | Mechanism.Dives
        | Mechanism.Polish
        | Mechanism.Passes
        | Mechanism.Blocks
        | Mechanism.Dense
        | Mechanism.SmallVolumes
        | Mechanism.Floors
        | Mechanism.Wedges
        | Mechanism.Tilts
        | Mechanism.SpotRepair
        | Mechanism.Subspaces
        | Mechanism.Resuming
        | Mechanism.Ladder
        | Mechanism.Spread
        | Mechanism.ShortSteps
        | Mechanism.OpenEdges
        | Mechanism.Steadying;

    /// <summary>A proof this short, or a gap this narrow, is as good as any.</summary>
    private const double NegligibleWork = 1e8;
    private const double NegligibleGap = 1e-4;

    private readonly Option<string> folder = new("--graphs")
    {
        Description = "The folder that holds GRAPH.txt.",
        Required = true,
    };
    private readonly Option<string> list = new("--cells")
    {
        Description = "A TSV file with the columns graph and alpha, and perhaps null model and rules.",
        DefaultValueFactory = _ => "benchmarks/ablation.tsv",
    };
    private readonly Option<double> work = new("--work")
    {
        Description = "The counted work of each run.",
        DefaultValueFactory = _ => 7e9,
    };
    private readonly Option<int> most = new("--most-cells")
    {
        Description = "Each mechanism is judged on at most so many cells, where it found most.",
        DefaultValueFactory = _ => 4,
    };
    private readonly Option<string[]> only = new("--only")
    {
        Description = "The mechanisms to switch off, as solve --stats names them. [default: all]",
        AllowMultipleArgumentsPerToken = true,
    };

    public AblationCommand()
        : base("ablation", "What is lost with each mechanism of branch-and-price off.")
    {
        Array.ForEach<Option>([folder, list, work, most, only], Options.Add);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        IEnumerable<ListedCell> cells = ListedCell.ReadAll(
            parsed.GetRequiredValue(list),
            parsed.GetRequiredValue(folder)
        );
        long limit = (long)parsed.GetValue(work);
        Outcome[] usual = SolveAll([.. cells], Mechanism.None, limit);
        string[] wanted = parsed.GetValue(only) ?? [];
        MarkdownTable.WriteHeader("Without", "Cells", "Proofs lost", "Work to a proof", "Gap");
        foreach (MechanismName name in MechanismName.All.Where(name => wanted is [] || wanted.Contains(name.Text)))
        {
            Outcome[] with = Choose(usual, name.Mechanism, parsed.GetValue(most));
            Outcome[] without = SolveAll([.. with.Select(outcome => outcome.Cell)], name.Mechanism, limit);
            WriteRow(name.Text, [.. with.Zip(without)]);
        }
    }

    /// <summary>
    /// A mechanism is judged where it finds most, for the work and in all. Where it never ran, switching it off changes
    /// nothing.
    /// </summary>
    private static Outcome[] Choose(Outcome[] usual, Mechanism mechanism, int most)
    {
        bool Suits(Outcome outcome) =>
            outcome.Counters[mechanism].Calls > 0 && outcome.IsProved != ForGaps.HasFlag(mechanism);
        double Activity(Outcome outcome) => (double)outcome.Counters[mechanism].Found / outcome.Counters.Work;
        Outcome[] suited = Array.FindAll(usual, Suits);
        IEnumerable<Outcome> byShare = suited.OrderByDescending(Activity).Take(most / 2);
        IEnumerable<Outcome> byCount = suited.OrderByDescending(outcome => outcome.Counters[mechanism].Found);
        return [.. byShare.Union(byCount).Take(most)];
    }

    private static Outcome[] SolveAll(ListedCell[] cells, Mechanism off, long limit) =>
        [
            .. Partitioner
                .Create(cells, loadBalance: true)
                .AsParallel()
                .AsOrdered()
                .Select(cell => Solve(cell, off, limit)),
        ];

    private static Outcome Solve(ListedCell cell, Mechanism off, long limit)
    {
        var counters = new Counters();
        var options = new ExactOptions
        {
            WorkLimit = limit,
            Rules = cell.Rules,
            Settings = new Settings { Off = off, Counters = counters },
        };
        ExactResult result = new ExactSolver(new HighsSolver()).Solve(cell.Graph, cell.Alpha, options);
        var outcome = new Outcome(
            cell,
            result.Status == SolveStatus.Optimal,
            result.UpperBound / result.Score - 1,
            counters
        );
        Console.Error.WriteLine($"{cell} without {off}: {outcome.Gap:P3}, work {counters.Work:G3}");
        return outcome;
    }

    /// <summary>A proof that is lost counts with the work that was spent on it, so its ratio is too low.</summary>
    private static void WriteRow(string name, (Outcome With, Outcome Without)[] pairs)
    {
        int lost = pairs.Count(pair => pair.With.IsProved) - pairs.Count(pair => pair.Without.IsProved);
        IEnumerable<double> works =
            from pair in pairs
            where pair.With.IsProved
            select (pair.Without.Counters.Work + NegligibleWork) / (pair.With.Counters.Work + NegligibleWork);
        IEnumerable<double> gaps =
            from pair in pairs
            where !pair.With.IsProved
            select Math.Max(NegligibleGap, pair.Without.Gap) / Math.Max(NegligibleGap, pair.With.Gap);
        MarkdownTable.WriteRow(name, $"{pairs.Length}", $"{lost}", Describe([.. works]), Describe([.. gaps]));
    }

    private static string Describe(double[] ratios) =>
        ratios is [] ? "" : $"{Math.Exp(ratios.Average(Math.Log)):F2} (up to {ratios.Max():F1})";

    private sealed record Outcome(ListedCell Cell, bool IsProved, double Gap, Counters Counters);
}
