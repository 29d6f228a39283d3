namespace ScaledNap.Proofs.Kernel;

/// <summary>The part of an <see cref="UnpaidSet"/>'s price that a semidefinite step charges.</summary>
internal readonly record struct SetCharge(UnpaidSet Places, double Price)
{
    /// <summary>Throws unless the odd sets of the case have all that these charge.</summary>
    public static void Check(IReadOnlyList<SetCharge> charges, Case current)
    {
        int anchor = current.Free.Length;
        Dictionary<UnpaidSet, double> left = charges.Count > 0 ? UnpaidSet.PricesIn(current) : [];
        foreach ((UnpaidSet places, double price) in charges)
        {
            UnpaidSet sorted = places.Sorted(anchor);
            double available = left.GetValueOrDefault(sorted, double.NegativeInfinity);
            RejectedException.Unless(
                places.Left != anchor && price >= 0 && price <= available,
                "a semidefinite step charges more than an odd set has"
            );
            left[sorted] = Math.BitDecrement(available - price);
        }
    }

    public double[] ToNumbers() => [Places.Apex, Places.Left, Places.Right, Price];
}
