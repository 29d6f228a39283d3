using System.IO.Compression;
using System.Text;
using System.Text.Json;
using ScaledNap.Formats;
using ScaledNap.Proofs.Export;
using ScaledNap.Proofs.Kernel;
using ScaledNap.Proofs.Kernel.Replay;

namespace ScaledNap.Proofs;

/// <summary>
/// An open file that holds a certificate, alone or with the exported steps that prove it. The steps are read as they
/// are checked, so an open file is verified once.
/// </summary>
public sealed class ProofFile : IDisposable
{
    private const string Format = "scalednap-proof";
    private const int LatestVersion = 2;
    private const int LongestHeader = 1000;

    private readonly string path;
    private readonly LineSource lines;

    private ProofFile(string path, LineSource lines)
    {
        this.path = path;
        this.lines = lines;
        HasSteps = IsHeader(lines.ReadLine() ?? "");
        Certificate = CertificateReader.Read(HasSteps ? lines.ReadLine() ?? "" : lines.ReadOn(), path);
    }

    /// <summary>The certificate, whose figures are only claims until the file is verified.</summary>
    public Certificate Certificate { get; }

    /// <summary>Whether the file is an exported proof, which is checked without a search.</summary>
    public bool HasSteps { get; }

    /// <summary>Opens a certificate or an exported proof, compressed by gzip or not.</summary>
    /// <exception cref="InputException">
    /// The file is missing, too large or damaged, is neither of the two, or has an unknown version.
    /// </exception>
    public static ProofFile Open(string path)
    {
        if (!File.Exists(path))
        {
            throw new InputException($"{path}: there is no such file");
        }

        var lines = new LineSource(path);
        try
        {
            return new ProofFile(path, lines);
        }
        catch (InvalidDataException damage)
        {
            lines.Dispose();
            throw new InputException($"{path}: {damage.Message}", damage);
        }
        catch (InputException)
        {
            lines.Dispose();
            throw;
        }
    }

    /// <summary>Closes the file.</summary>
    public void Dispose() => lines.Dispose();

    /// <summary>
    /// Whether a file starts like a certificate or a proof. A pipe is not looked at, as that would use it up.
    /// </summary>
    internal static bool Resembles(string path)
    {
        if (!File.Exists(path) || AtomicFile.IsDevice(path))
        {
            return false;
        }

        try
        {
            using var lines = new LineSource(path);
            ReadOnlySpan<char> start = lines.Peek().TrimStart();
            start = start[..Math.Min(start.Length, LongestHeader)];
            bool namesFormat =
                start.Contains($"\"{Format}\"", StringComparison.Ordinal)
                || start.Contains($"\"{CertificateWriter.Format}\"", StringComparison.Ordinal);
            return start.StartsWith('{') && namesFormat;
        }
        catch (Exception error) when (error is InvalidDataException or IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    /// <summary>
    /// Has each claim proved again with its steps recorded, and writes them before the next is taken up.
    /// </summary>
    internal static void Write(
        Stream output,
        Certificate certificate,
        Duties duties,
        Action<Claim> search,
        bool mayUseNewerRules
    )
    {
        int version = mayUseNewerRules || CertificateWriter.VersionOf(certificate) >= 3 ? 2 : 1;
        using var packed = new BufferedStream(
            new GZipStream(output, CompressionLevel.Optimal, leaveOpen: true),
            1 << 16
        );
        packed.Write(Encoding.UTF8.GetBytes($"{{\"format\":\"{Format}\",\"version\":{version}}}\n"));
        packed.Write(Encoding.UTF8.GetBytes(certificate.ToJson()));
        foreach (ClaimDuty duty in duties.Claims())
        {
            duty.Claim.IsRecorded = true;
            search(duty.Claim);
            duty.Meet();
            Derivation.Write(duty.Claim, packed);
        }

        packed.Write(new StepWriter().Start(StepNames.End).End().Take());
    }

    /// <summary>Meets all duties with the file's steps.</summary>
    /// <exception cref="RejectedException">A step is wrong or missing.</exception>
    internal void Replay(Duties duties, CancellationToken stop)
    {
        Step Next()
        {
            stop.ThrowIfCancellationRequested();
            string line = lines.ReadLine() ?? throw new RejectedException("the proof is cut short");
            return new Step(JsonElement.Parse(line));
        }

        duties.MeetInOrder(claim => NamingTheLine(() => CaseReplay.Prove(claim, Next)));
        NamingTheLine(() =>
        {
            bool isEnd = Next() is { Name: StepNames.End, FieldCount: 0 };
            RejectedException.Unless(isEnd && lines.Peek().IsEmpty, "the proof goes on after its last claim");
        });
    }

    private void NamingTheLine(Action read)
    {
        try
        {
            read();
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw new RejectedException($"{path}, line {lines.Count}: a step is not whole JSON");
        }
        catch (Exception error) when (error is RejectedException or InvalidDataException)
        {
            throw new RejectedException($"{path}, line {lines.Count}: {error.Message}");
        }
    }

    private bool IsHeader(string line)
    {
        if (line.Length > LongestHeader || !line.Contains($"\"{Format}\"", StringComparison.Ordinal))
        {
            return false;
        }

        try
        {
            var header = JsonElement.Parse(line);
            if (!header.GetProperty("format").ValueEquals(Format))
            {
                return false;
            }

            int version = header.GetProperty("version").GetInt32();
            return version is >= 1 and <= LatestVersion
                ? true
                : throw new InputException(
                    $"{path}: the proof format {version} is unknown; this release reads 1 to {LatestVersion}"
                );
        }
        catch (Exception error)
            when (error is JsonException or InvalidOperationException or KeyNotFoundException or FormatException)
        {
            return false;
        }
    }
}
