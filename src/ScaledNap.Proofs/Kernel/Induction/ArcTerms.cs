namespace ScaledNap.Proofs.Kernel.Induction;

/// <summary>An edge's coefficients in Lemma 11: the pull is at least 2wᵢⱼ, and the attraction at least qᵢⱼ.</summary>
internal readonly record struct ArcTerms(int Head, double Pull, double Attraction);
