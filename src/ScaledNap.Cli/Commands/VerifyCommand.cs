using System.CommandLine;
using System.Diagnostics;
using ScaledNap.Cli.Arguments;
using ScaledNap.Cli.Output;
using ScaledNap.Exact;
using ScaledNap.Proofs;
using ScaledNap.Validation;

namespace ScaledNap.Cli.Commands;

internal sealed class VerifyCommand : ToolCommand
{
    private readonly GraphArguments graph;
    private readonly Argument<string> certificate = new("CERTIFICATE")
    {
        Description = "A file that 'solve --certificate' wrote.",
    };
    private readonly Option<int> threads = LimitArguments.ThreadsOption();

    public VerifyCommand()
        : base(
            "verify",
            "Check a certificate, without any LP solver.",
            "verify network.csv proof.json",
            "verify karate instances/optima/karate/0.5.json"
        )
    {
        graph = new GraphArguments(this);
        Arguments.Add(certificate);
        Options.Add(threads);
    }

    public override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        Graph network = graph.Read(parsed, terminal);
        string path = parsed.GetRequiredValue(certificate);
        long started = Stopwatch.GetTimestamp();
        Certificate? claimed = null;
        Verdict? verdict = null;
        try
        {
            claimed = Certificate.Load(path);
        }
        catch (InputException damage) when (File.Exists(path))
        {
            // A file that is there but is no sound certificate has failed the check, like one whose proof is wrong.
            verdict = new Verdict(damage.Message);
        }

        verdict ??= CertificateVerifier.Verify(
            network,
            claimed!,
            LimitArguments.ReadThreads(parsed, threads),
            terminal.Interrupt
        );
        TimeSpan elapsed = Stopwatch.GetElapsedTime(started);
        if (verdict.Reason is string reason)
        {
            terminal.Fail($"the certificate is rejected: {reason}");
        }

        if (WantsJson(parsed))
        {
            terminal.WriteJson(json =>
            {
                json.WriteBoolean("valid", verdict.IsValid);
                json.WriteBoolean("optimal", verdict.ProvesOptimal);
                json.WriteString("reason", verdict.Reason);
                json.WriteOptional("alpha", claimed?.Alpha.Value);
                json.WriteOptional("score", verdict.IsValid ? verdict.Score : null);
                json.WriteOptional("upperBound", verdict.IsValid ? verdict.UpperBound : null);
                json.WriteNumber("seconds", elapsed.TotalSeconds);
            });
        }
        else if (verdict.IsValid)
        {
            terminal.WriteFacts([
                (
                    "certificate",
                    verdict.ProvesOptimal
                        ? "valid: the partition is optimal"
                        : "valid: the bound is proved, but it leaves a gap"
                ),
                ("alpha", claimed!.Alpha.ToString()),
                ("score", TextOutput.Score(verdict.Score)),
                ("upper bound", TextOutput.Score(verdict.UpperBound)),
                ("seconds", TextOutput.Seconds(elapsed)),
            ]);
        }

        return verdict.IsValid ? ExitCode.Done : ExitCode.CheckFailed;
    }
}
