namespace ScaledNap.Proofs.Kernel;

/// <summary>
/// Lemma 23: the two or three free places of an odd set, whose price <see cref="CaseTerms"/> charges only in part. The
/// rest is at least a quadratic function of those nodes. Places are signs of the case, and the anchor stands for a
/// decided one: as the apex if an odd number are inside, and otherwise as the right corner.
/// </summary>
internal readonly record struct UnpaidSet(int Apex, int Left, int Right)
{
    /// <summary>
    /// The price of the odd sets with the same free places, by their <see cref="Sorted"/> form. It is rounded down.
    /// </summary>
    public static Dictionary<UnpaidSet, double> PricesIn(Case current)
    {
        var prices = new Dictionary<UnpaidSet, double>();
        var seen = new HashSet<int>();
        foreach (int node in current.Free)
        {
            foreach ((int index, _) in current.Claim.Prices.SetsOf(node))
            {
                PricedSet set = current.Claim.Sets[index];
                if (seen.Add(index) && set.Packing is null && Of(set, current) is UnpaidSet places)
                {
                    prices[places] = Math.BitDecrement(prices.GetValueOrDefault(places) + set.Price);
                }
            }
        }

        return prices;
    }

    /// <summary>Of a sorted set: itself, and with three free places also the other two choices of the apex.</summary>
    public UnpaidSet[] Choices(int anchor) =>
        Apex == anchor || Right == anchor ? [this] : [this, new(Left, Apex, Right), new(Right, Apex, Left)];

    /// <summary>The same for each choice of the apex among three free places.</summary>
    public UnpaidSet Sorted(int anchor)
    {
        if (Apex == anchor)
        {
            return new UnpaidSet(anchor, Math.Min(Left, Right), Math.Max(Left, Right));
        }

        Span<int> places = [Apex, Left, Right];
        places.Sort();
        return new UnpaidSet(places[0], places[1], places[2]);
    }

    /// <summary>
    /// Four times the function is 1 plus these products of two signs, each times its factor. For a sorted set, or one
    /// with three free places.
    /// </summary>
    public (int One, int Other, int Factor)[] Products(int anchor)
    {
        if (Apex == anchor)
        {
            // (x_l + x_r)/2 − x_l·x_r
            return [(Left, Right, -1)];
        }

        if (Right == anchor)
        {
            // x_a·x_l
            return [(Apex, Left, 1), (Apex, anchor, 1), (Left, anchor, 1)];
        }

        // x_a·x_l + x_a·x_r − x_l·x_r
        return [(Apex, Left, 1), (Apex, Right, 1), (Left, Right, -1), (Apex, anchor, 2)];
    }

    private static UnpaidSet? Of(PricedSet set, Case current)
    {
        int anchor = current.Free.Length;
        bool isOdd = false;
        List<int> free = [];
        foreach (int node in set.Nodes)
        {
            isOdd ^= current.Inside.Contains(node);
            if (current.Free.BinarySearch(node) is >= 0 and int position)
            {
                free.Add(position);
            }
        }

        free.Sort();
        return free switch
        {
            [int one, int other] when one < other => isOdd ? new(anchor, one, other) : new(one, other, anchor),
            [int one, int other, int last] when one < other && other < last && !isOdd => new(one, other, last),
            _ => null,
        };
    }
}
