using ScaledNap.Exact.Columns;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.Pricing;

/// <summary>Looks for communities that are worth more than their price.</summary>
internal interface IPricer
{
    /// <summary>
    /// The columns that the master should get. An exact pricer may prove the claim, or raise its duals.
    /// </summary>
    IReadOnlyList<Column> Price(Claim claim);
}
