using System.Diagnostics;
using ScaledNap.Proofs;
using static ScaledNap.Exact.Tests.Solving;

namespace ScaledNap.Exact.Tests.Certificates;

/// <summary>
/// However an exported proof is mutated, what either checker accepts is at least the exhaustive optimum.
/// </summary>
public sealed class ForgedProofTests
{
    private const int ForgeriesPerProof = 12;

    /// <summary>
    /// Runs the second checker on the numbered files of a folder in one process, and prints its exit codes.
    /// </summary>
    private const string Driver = """
        import contextlib, io, sys
        sys.path.insert(0, sys.argv[1])
        from check_proof import main
        for number in range(int(sys.argv[3])):
            with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
                code = main([f"{sys.argv[2]}/{number}.txt", f"{sys.argv[2]}/{number}.proof"])
            print(code)
        """;

    private static readonly string? Python = Environment.GetEnvironmentVariable("SCALEDNAP_PYTHON");

    private static readonly Lazy<List<Attempt>> Attempts = new(Forge);

    [Fact]
    public void The_kernel_accepts_no_false_bound() =>
        Judge([.. Attempts.Value.Select(attempt => ProofText.Verify(attempt.Graph, attempt.Lines).IsValid)]);

    [Fact]
    public void The_second_checker_accepts_no_false_bound()
    {
        Assert.SkipWhen(Python is null, "No interpreter: set SCALEDNAP_PYTHON to the path of Python 3.11 or later.");
        using var folder = new ScratchFolder();
        foreach ((int number, Attempt attempt) in Attempts.Value.Index())
        {
            File.WriteAllLines(folder.PathOf($"{number}.txt"), ProofText.EdgeList(attempt.Graph));
            File.WriteAllLines(folder.PathOf($"{number}.proof"), attempt.Lines);
        }

        string[] arguments =
        [
            "-I",
            "-B",
            "-c",
            Driver,
            Repository.PathOf("checker"),
            folder.Root,
            $"{Attempts.Value.Count}",
        ];
        using Process process = Process.Start(
            new ProcessStartInfo(Python!, arguments) { RedirectStandardOutput = true }
        )!;
        string[] codes = process
            .StandardOutput.ReadToEnd()
            .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        Assert.All(codes, code => Assert.Contains(code, (string[])["0", "1"]));
        Judge([.. codes.Select(code => code == "0")]);
    }

    private static void Judge(bool[] accepted)
    {
        List<Attempt> attempts = Attempts.Value;
        Assert.Equal(attempts.Count, accepted.Length);
        for (int number = 0; number < attempts.Count; number++)
        {
            Assert.False(accepted[number] && attempts[number].IsFalse, $"the false proof {number} is accepted");
            Assert.False(!accepted[number] && attempts[number].IsOriginal, $"the sound proof {number} is rejected");
        }

        // The property says little unless many forgeries are false, and some of the others get through.
        Assert.InRange(attempts.Count(attempt => attempt.IsFalse), 300, attempts.Count);
        Assert.InRange(
            attempts.Where((attempt, number) => accepted[number] && !attempt.IsOriginal).Count(),
            100,
            attempts.Count
        );
    }

    private static List<Attempt> Forge()
    {
        List<Attempt> attempts = [];
        RandomCases.ForAll(100, 10, sample =>
        {
            var random = new Random(sample.Seed);
            var options = new ExactOptions { Tactics = random.Next(2) == 0 ? Tactics.None : Tactics.NoCuts };
            Certificate sound = Solve(sample, options).Certificate!;
            string[] proof = ProofText.Export(sample.Graph, sound, ProofText.Searches[random.Next(4)]);
            double optimum = Optimum(sample);
            attempts.Add(new Attempt(sample.Graph, proof, IsFalse: false, IsOriginal: true));
            var forger = new ProofForger(sample.Graph, sound, proof, random);
            for (int count = 0; count < ForgeriesPerProof; count++)
            {
                (string[] lines, double bound) = forger.Forge();
                attempts.Add(new Attempt(sample.Graph, lines, IsFalse: bound < optimum - 1e-14, IsOriginal: false));
            }
        });
        return attempts;
    }

    private sealed record Attempt(Graph Graph, string[] Lines, bool IsFalse, bool IsOriginal);
}
