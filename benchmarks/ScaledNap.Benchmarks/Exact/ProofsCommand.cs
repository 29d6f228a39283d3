using System.CommandLine;
using System.Diagnostics;
using System.Globalization;
using ScaledNap.Benchmarks.Harness;
using ScaledNap.Exact;
using ScaledNap.Formats;
using ScaledNap.Proofs;

namespace ScaledNap.Benchmarks.Exact;

/// <summary>Exports the proofs of bundled optima, and times each way to check them on one thread.</summary>
internal sealed class ProofsCommand : Command
{
    public ProofsCommand()
        : base("proofs", "The size of exported proofs, and the times of both checkers.")
    {
        var cells = new Argument<string[]>("cells")
        {
            Description = "Bundled graphs with an alpha, as GRAPH:ALPHA.",
            DefaultValueFactory = _ =>
                ["karate:0.5", "dolphins:1", "lesmis-weighted:0.3", "football:0", "football:1", "netscience:0.9"],
        };
        var python = new Option<string>("--python") { DefaultValueFactory = _ => "python3" };
        Arguments.Add(cells);
        Options.Add(python);
        SetAction(parsed => Run(parsed.GetRequiredValue(cells), parsed.GetRequiredValue(python)));
    }

    private static void Run(string[] cells, string python)
    {
        MarkdownTable.WriteHeader("Cell", "Proof, kB", "Search, s", "Export, s", "Replay, s", "Second checker, s");
        string proof = Path.GetTempFileName();
        try
        {
            // The first pass over a cell also compiles the code.
            Measure(cells[0], proof, python);
            Array.ForEach(cells, cell => MarkdownTable.WriteRow(Measure(cell, proof, python)));
        }
        finally
        {
            File.Delete(proof);
        }
    }

    private static string[] Measure(string cell, string proof, string python)
    {
        string[] parts = cell.Split(':');
        string edgeList = Path.Combine("instances", "graphs", $"{parts[0]}.txt");
        Graph graph = GraphFile.Read(edgeList);
        var certificate = Certificate.Load(Path.Combine("instances", "optima", parts[0], $"{parts[1]}.json"));
        string search = Seconds(() => CertificateVerifier.Verify(graph, certificate).IsValid);
        string export = Seconds(() => CertificateVerifier.ExportProof(graph, certificate, proof).IsValid);
        string replay = Seconds(() => Replays(graph, proof));
        string second = Seconds(() => SecondCheckerAccepts(python, edgeList, proof));
        string size = (new FileInfo(proof).Length / 1000.0).ToString("F1", CultureInfo.InvariantCulture);
        return [cell, size, search, export, replay, second];
    }

    private static bool Replays(Graph graph, string proof)
    {
        using var file = ProofFile.Open(proof);
        return CertificateVerifier.VerifyFile(graph, file).IsValid;
    }

    private static bool SecondCheckerAccepts(string python, string edgeList, string proof)
    {
        string[] arguments = [Path.Combine("checker", "check_proof.py"), edgeList, proof];
        using Process process = Process.Start(
            new ProcessStartInfo(python, arguments) { RedirectStandardOutput = true }
        )!;
        process.WaitForExit();
        return process.ExitCode == 0;
    }

    private static string Seconds(Func<bool> accepts)
    {
        var clock = Stopwatch.StartNew();
        return accepts()
            ? clock.Elapsed.TotalSeconds.ToString("F3", CultureInfo.InvariantCulture)
            : throw new InvalidOperationException("a bundled optimum was rejected");
    }
}
