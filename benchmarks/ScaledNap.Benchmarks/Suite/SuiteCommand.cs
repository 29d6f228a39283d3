using System.CommandLine;
using System.Globalization;
using ScaledNap.Benchmarks.Harness;
using ScaledNap.Exact;
using ScaledNap.Formats;
using ScaledNap.Heuristics;
using ScaledNap.Proofs;
using ScaledNap.Solvers.Highs;
using ScaledNap.Validation;

namespace ScaledNap.Benchmarks.Suite;

/// <summary>Makes and checks the standard suite, and counts the built-in heuristics' misses on it.</summary>
internal sealed class SuiteCommand : Command
{
    private static readonly string Folder = Path.Combine("instances", "suite");
    private static readonly string ArchivePath = Path.Combine(Folder, "standard.zip");

    public SuiteCommand()
        : base("suite", "Rebuild the standard suite from its seeds, verify its certificates, or count misses on it.")
    {
        var action = new Argument<string>("action").AcceptOnlyFromAmong("rebuild", "verify", "misses");
        Arguments.Add(action);
        SetAction(parsed =>
            parsed.GetValue(action) switch
            {
                "rebuild" => Rebuild(),
                "verify" => Verify(),
                _ => CountMisses(),
            }
        );
    }

    private static int Rebuild()
    {
        StudyGraph[] graphs =
        [
            .. from row in File.ReadLines(Path.Combine(Folder, "seeds.tsv")).Select(line => line.Split('\t'))
            from seed in row[1].Split(' ')
            select Generate(row[0], int.Parse(seed, CultureInfo.InvariantCulture)),
        ];
        SuiteArchive.Member[] members = Workers.Map(graphs, Environment.ProcessorCount, Solve);
        AtomicFile.Write(ArchivePath, stream => SuiteArchive.Write(stream, members));
        return Verify();
    }

    private static StudyGraph Generate(string family, int seed) =>
        new(
            $"{StandardSuite.Prefix}{family}-{seed}",
            SuiteFamilies.Generate(family, seed) ?? throw new InputException($"{family} has no graph for seed {seed}")
        );

    private static SuiteArchive.Member Solve(StudyGraph graph)
    {
        var solver = new ExactSolver(new HighsSolver());
        Certificate Prove(Alpha alpha) =>
            solver.Solve(SuiteArchive.AsStored(graph.Graph), alpha, new ExactOptions { Threads = 1 }).Certificate!;
        return new SuiteArchive.Member(graph.Name, graph.Graph, [.. StandardSuite.Alphas.Select(Prove)]);
    }

    private static int Verify()
    {
        using var archive = new SuiteArchive(File.OpenRead(ArchivePath));
        var cells = (
            from name in archive.Names
            from alpha in StandardSuite.Alphas
            select (Name: name, Alpha: alpha)
        ).ToArray();
        bool[] proved = Workers.Map(cells, Environment.ProcessorCount, cell =>
        {
            Graph graph = archive.GraphNamed(cell.Name)!;
            return archive.CertificateOf(graph, cell.Alpha) is Certificate certificate
                && certificate.Alpha == cell.Alpha
                && CertificateVerifier.Verify(graph, certificate).ProvesOptimal;
        });
        foreach ((string name, Alpha alpha) in cells.Where((_, index) => !proved[index]))
        {
            Console.WriteLine($"{name} at alpha {alpha}: no proof of an optimum");
        }

        Console.WriteLine(
            $"{archive.Names.Count} graphs, {cells.Length} certificates: "
                + $"{proved.Count(holds => holds)} prove an optimum"
        );
        return proved.Contains(false) ? 1 : 0;
    }

    private static int CountMisses()
    {
        var options = new GapStudyOptions
        {
            Alphas = StandardSuite.Alphas,
            Heuristics = [new MilanoHeuristic(), new MilanoHeuristic(new MilanoOptions { Refine = true })],
            Exact = new ExactOptions { Threads = Environment.ProcessorCount },
        };
        GapStudyResult study = GapStudy.Run(StandardSuite.Load(), new ExactSolver(new HighsSolver()), options);
        MarkdownTable.WriteHeader("Family", "Cells", "Milano's misses", "Its mean gap", "Misses with `--refine`");
        var families = GapTotals.By(study, cell => StandardSuite.FamilyOf(cell.GraphName)).Chunk(2);
        foreach (GapTotals[] family in families)
        {
            WriteRow($"`{StandardSuite.FamilyOf(family[0].First.GraphName)}`", family);
        }

        WriteRow("All", [.. GapTotals.Overall(study)]);
        Console.WriteLine();
        TextTable kinds = StudyOverview.Misses(study);
        MarkdownTable.WriteHeader(kinds.Header);
        Array.ForEach(kinds.Rows, MarkdownTable.WriteRow);
        Console.WriteLine();
        foreach (GapCell cell in study.Cells.Where(cell => cell.Heuristics[1].HitRate < 1))
        {
            Console.WriteLine(
                $"--refine misses {StudyOverview.Place(cell)} by {Figures.Gap(cell.Heuristics[1].BestGap, cell)}"
            );
        }

        return study.Failures.Count == 0 && study.Cells.All(cell => cell.IsProved) ? 0 : 1;
    }

    private static void WriteRow(string name, GapTotals[] totals) =>
        MarkdownTable.WriteRow(
            name,
            $"{totals[0].Cells}",
            $"{totals[0].MissedRuns}",
            $"{totals[0].MeanGap:0.00%}",
            $"{totals[1].MissedRuns}"
        );
}
