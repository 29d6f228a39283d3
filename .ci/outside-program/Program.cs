using System.Text.Json;
using ScaledNap;
using ScaledNap.Exact;
using ScaledNap.Heuristics;
using ScaledNap.Proofs;
using ScaledNap.Solvers.Highs;
using ScaledNap.Validation;

Graph graph = BundledGraphs.TryGet("karate", out Graph? karate)
    ? karate
    : throw new InvalidOperationException("karate is not bundled");
ExactResult result = new ExactSolver(new HighsSolver()).Solve(graph, 1.0);

Console.WriteLine(
    JsonSerializer.Serialize(
        new
        {
            status = result.Status.ToString(),
            score = result.Score,
            verified = CertificateVerifier.Verify(graph, result.Certificate!).IsValid,
            milano = Milano.Run(graph, 1.0).Score,
        }
    )
);
