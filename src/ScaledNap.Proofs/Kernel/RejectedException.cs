using System.Diagnostics.CodeAnalysis;

namespace ScaledNap.Proofs.Kernel;

/// <summary>A certificate or a step of a proof is wrong; the message says why.</summary>
internal sealed class RejectedException(string reason) : Exception(reason)
{
    /// <summary>Conditions are written so that NaN fails them.</summary>
    public static void Unless([DoesNotReturnIf(false)] bool condition, string reason)
    {
        if (!condition)
        {
            throw new RejectedException(reason);
        }
    }
}
