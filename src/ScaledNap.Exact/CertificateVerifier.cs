using ScaledNap.Exact.Scheduling;
using ScaledNap.Exact.Verification;
using ScaledNap.Formats;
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
    ) => VerifyWith(Settings.Usual, graph, certificate, threads, cancellation);

    /// <summary>
    /// Checks an exported proof step by step, with no search, and a certificate as <see cref="Verify"/> does.
    /// </summary>
    /// <inheritdoc cref="Verify" path="/exception"/>
    public static Verdict VerifyFile(
        Graph graph,
        ProofFile file,
        int threads = 1,
        CancellationToken cancellation = default
    ) =>
        file.HasSteps
            ? AskKernel(
                graph,
                file.Certificate,
                new ExactOptions { Threads = threads },
                (duties, _) => file.Replay(duties, cancellation),
                cancellation
            )
            : Verify(graph, file.Certificate, threads, cancellation);

    /// <summary>
    /// Verifies the certificate. If it is valid, writes it to a file with every step of its proof, whole or not at all.
    /// </summary>
    /// <exception cref="InputException">The file cannot be written, or as for <see cref="Verify"/>.</exception>
    /// <exception cref="OperationCanceledException">The check was cancelled.</exception>
    public static Verdict ExportProof(
        Graph graph,
        Certificate certificate,
        string path,
        int threads = 1,
        CancellationToken cancellation = default
    ) => ExportWith(Settings.Usual, graph, certificate, path, threads, cancellation: cancellation);

    internal static Verdict VerifyWith(
        Settings settings,
        Graph graph,
        Certificate certificate,
        int threads = 1,
        CancellationToken cancellation = default
    )
    {
        var options = new ExactOptions { Threads = threads, Settings = settings };
        return AskKernel(
            graph,
            certificate,
            options,
            (duties, meter) => TakeTurns(duties, meter, settings),
            cancellation
        );
    }

    /// <summary>
    /// The steps are recorded in a second pass, claim by claim, so that only one claim's are in memory.
    /// </summary>
    internal static Verdict ExportWith(
        Settings settings,
        Graph graph,
        Certificate certificate,
        string path,
        int threads = 1,
        Action<InputException>? onFailedWrite = null,
        CancellationToken cancellation = default
    )
    {
        void VerifyAndWrite(Duties duties, WorkMeter meter)
        {
            var counters = new Counters();
            TakeTurns(duties, meter, new Settings { Counters = counters });

            // Older checkers know neither parity nor charges, so a proof has none unless its search has wanted one.
            bool IsWanted(Mechanism rule) => counters[rule].Found > 0 || settings.Hurries(rule);
            bool mayUseNewerRules = IsWanted(Mechanism.Parity) || IsWanted(Mechanism.CutCharges);
            Settings recording = mayUseNewerRules
                ? settings
                : settings with
                {
                    Off = settings.Off | Mechanism.Parity | Mechanism.CutCharges,
                };
            void Prove(Claim claim)
            {
                if (!claim.IsProved)
                {
                    new ClaimSearch(claim, meter, recording).RunUpTo(double.PositiveInfinity);
                }
            }

            try
            {
                AtomicFile.Write(path, output => ProofFile.Write(output, certificate, duties, Prove, mayUseNewerRules));
            }
            catch (InputException failure) when (onFailedWrite is not null)
            {
                onFailedWrite(failure);
            }
        }

        AtomicFile.EnsureWritable(path);
        return AskKernel(
            graph,
            certificate,
            new ExactOptions { Threads = threads, Settings = settings },
            VerifyAndWrite,
            cancellation
        );
    }

    private static void TakeTurns(Duties duties, WorkMeter meter, Settings settings) =>
        new DutyRounds(duties, claim => new ClaimSearch(claim, meter, settings)).Run();

    private static Verdict AskKernel(
        Graph graph,
        Certificate certificate,
        ExactOptions options,
        Action<Duties, WorkMeter> meet,
        CancellationToken cancellation
    )
    {
        using var crew = new Crew(options.CrewSize);
        var meter = new WorkMeter(crew, cancellation);
        return Verdict.Judge(graph, certificate, duties => meet(duties, meter), crew.Run, cancellation);
    }
}
