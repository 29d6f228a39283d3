using System.CommandLine;
using ScaledNap.Exact;
using ScaledNap.Proofs;
using ScaledNap.Solvers.Highs;
using ScaledNap.Validation;

namespace ScaledNap.Benchmarks.Exact;

/// <summary>Makes and checks the library of certified optima: each bundled graph at α = 0, 0.1, …, 1.</summary>
internal sealed class OptimaCommand : Command
{
    public OptimaCommand()
        : base("optima", "Regenerate or verify the certified optima of the bundled graphs.")
    {
        var action = new Argument<string>("action").AcceptOnlyFromAmong("regenerate", "verify");
        var folder = new Option<string>("--folder") { DefaultValueFactory = _ => Path.Combine("instances", "optima") };
        var limit = new Option<double>("--time-limit")
        {
            Description = "Seconds for each cell.",
            DefaultValueFactory = _ => 300,
        };
        Arguments.Add(action);
        Options.Add(folder);
        Options.Add(limit);
        SetAction(parsed =>
            Run(
                parsed.GetRequiredValue(folder),
                parsed.GetValue(action) == "regenerate" ? TimeSpan.FromSeconds(parsed.GetValue(limit)) : null
            )
        );
    }

    private static int Run(string folder, TimeSpan? regenerateWithin)
    {
        var solver = new ExactSolver(new HighsSolver());
        var verdicts = new List<Verdict>();
        foreach (string name in BundledGraphs.Names)
        {
            Graph graph = BundledGraphs.TryGet(name, out Graph? bundled)
                ? bundled
                : throw new InvalidOperationException($"{name} is not bundled");
            for (int tenths = 0; tenths <= 10; tenths++)
            {
                Alpha alpha = tenths / 10.0;
                string path = Path.Combine(folder, name, $"{alpha}.json");
                if (regenerateWithin is not null)
                {
                    Directory.CreateDirectory(Path.Combine(folder, name));
                    solver
                        .Solve(
                            graph,
                            alpha,
                            new ExactOptions { TimeLimit = regenerateWithin, Threads = Environment.ProcessorCount }
                        )
                        .Certificate!.Save(path);
                }

                Certificate certificate = Certificate.Load(path);
                verdicts.Add(
                    certificate.Alpha == alpha
                        ? CertificateVerifier.Verify(graph, certificate, Environment.ProcessorCount)
                        : new Verdict("it is for another alpha")
                );
                if (!verdicts[^1].ProvesOptimal)
                {
                    Verdict last = verdicts[^1];
                    string reason = last.Reason ?? $"between {last.Score} and {last.UpperBound}";
                    Console.WriteLine($"{path}: {reason}");
                }
            }
        }

        int rejected = verdicts.Count(verdict => !verdict.IsValid);
        Console.WriteLine(
            $"{verdicts.Count} certificates: {verdicts.Count(verdict => verdict.ProvesOptimal)} prove an optimum, "
                + $"{rejected} rejected"
        );
        return Math.Sign(rejected);
    }
}
