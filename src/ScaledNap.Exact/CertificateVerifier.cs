using ScaledNap.Exact.Pricing;
using ScaledNap.Proofs;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact;

/// <summary>
/// Checks certificates without an LP solver: the pricing search proposes steps, and only the kernel is trusted.
/// </summary>
public static class CertificateVerifier
{
    /// <summary>
    /// Takes about as long as the last proof of the solve did. The verdict does not depend on the number of threads.
    /// </summary>
    /// <exception cref="InputException">
    /// The number of threads is below 1, or the graph's weights span more than 280 decades.
    /// </exception>
    /// <exception cref="OperationCanceledException">The check was cancelled.</exception>
    public static Verdict Verify(
        Graph graph,
        Certificate certificate,
        int threads = 1,
        CancellationToken cancellation = default
    )
    {
        using var crew = new Crew(new ExactOptions { Threads = threads }.Threads);
        try
        {
            return new Verdict(
                CertificateChecker.Check(graph, certificate, claim => Prove(claim, crew, cancellation), cancellation),
                certificate.UpperBound
            );
        }
        catch (RejectedException rejection)
        {
            return new Verdict(rejection.Message);
        }
    }

    private static void Prove(Claim claim, Crew crew, CancellationToken stop)
    {
        var pricer = new ExactPricer(claim, crew);
        bool walked = false;
        while (pricer.HasOpenCases && pricer.Found.Count == 0)
        {
            pricer.Advance(stop);

            // Before a long search, tabu walks look for the set that would end it. That rejects most forgeries at once.
            if (!walked && pricer.Work > 20_000_000)
            {
                walked = true;
                int[][] starts =
                [
                    .. Enumerable.Range(0, Math.Min(1000, claim.Network.NodeCount)).Select(node => new[] { node }),
                ];
                if (
                    new TabuPricer(claim.Network, crew)
                        .Search(new Prices(claim.Duals, claim.Sets), starts, 20, 1e-12, stop)
                        .Found.Count > 0
                )
                {
                    break;
                }
            }
        }
    }
}
