using ScaledNap.Proofs;

namespace ScaledNap.Exact.Bounds;

/// <summary>
/// A bound on one component, and the certificate's tree for it. An empty tree stands for the closed form.
/// </summary>
internal sealed record Proof(IReadOnlyList<ProofStep> Tree, double Bound);
