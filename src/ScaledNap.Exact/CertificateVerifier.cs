using ScaledNap.Exact.Pricing;
using ScaledNap.Exact.Scheduling;
using ScaledNap.Proofs;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact;

/// <summary>
/// Checks certificates without an LP solver: the pricing search proposes steps, and only the kernel is trusted.
/// </summary>
public static class CertificateVerifier
{
    private const long WorkBeforeWalks = 20_000_000;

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
                CertificateChecker.Check(
                    graph,
                    certificate,
                    claim => Prove(claim, new WorkMeter(crew, cancellation)),
                    crew.Run,
                    cancellation
                ),
                certificate.UpperBound
            );
        }
        catch (RejectedException rejection)
        {
            return new Verdict(rejection.Message);
        }
    }

    private static void Prove(Claim claim, WorkMeter meter)
    {
        var tools = new PricingTools(claim.Network, meter, Tactics.None);
        var search = new ExactSearch(claim, tools);
        while (!claim.IsProved && claim.Rises == 0 && search.Work < WorkBeforeWalks)
        {
            search.Advance();
        }

        if (claim.IsProved || WalksFindGain(claim, tools))
        {
            return;
        }

        while (!claim.IsProved && claim.Rises == 0)
        {
            search.Advance();
        }
    }

    /// <summary>
    /// Before a long search, tabu walks look for the set that would end it. That rejects most forgeries.
    /// </summary>
    private static bool WalksFindGain(Claim claim, PricingTools tools)
    {
        int[][] starts =
        [
            .. Enumerable.Range(0, Math.Min(1000, claim.Network.NodeCount)).Select(node => new[] { node }),
        ];
        return tools.Walks.Search(claim.Prices, starts, 20, 1e-12, tools.Meter.Stop).Found.Count > 0;
    }
}
