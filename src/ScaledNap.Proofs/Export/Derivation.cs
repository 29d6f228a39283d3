using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Proofs.Export;

/// <summary>
/// A recorded step, after those that narrowed its case. A goal keeps only the derivation that reached it, so the
/// attempts that a search gave up are not exported.
/// </summary>
internal sealed class Derivation(Derivation? earlier, IReadOnlyList<byte[]> lines)
{
    public static byte[] EmptyCase { get; } = new StepWriter().Start(StepNames.Empty).End().Take();

    /// <summary>If the step forks its case: the last steps of the two halves.</summary>
    public Derivation?[] Halves { get; } = new Derivation?[2];

    private Derivation? Earlier { get; } = earlier;

    private IReadOnlyList<byte[]> Lines { get; } = lines;

    /// <summary>Writes the steps of a claim that was recorded and proved, in preorder.</summary>
    public static void Write(Claim claim, Stream output)
    {
        output.Write(new StepWriter().Start(StepNames.Claim).End().Take());

        // A root that is empty is proved before the recording can start.
        var waiting = new Stack<Derivation>([claim.Root.Proof ?? new Derivation(null, [EmptyCase])]);
        while (waiting.TryPop(out Derivation? last))
        {
            foreach (byte[] line in last.FromTheStart().SelectMany(step => step.Lines))
            {
                output.Write(line);
            }

            if (last.Halves is [Derivation first, Derivation second])
            {
                waiting.Push(second);
                waiting.Push(first);
            }
        }
    }

    private Stack<Derivation> FromTheStart()
    {
        var steps = new Stack<Derivation>();
        for (Derivation? step = this; step is not null; step = step.Earlier)
        {
            steps.Push(step);
        }

        return steps;
    }
}
