using System.Collections.Concurrent;

namespace ScaledNap.Proofs.Kernel;

/// <summary>
/// Turns a claim that has been proved into a stronger one (Lemma 15): each connected set has a slack, price − value, of
/// at least the allowance, unless it is listed here. The rules list the sets that they cannot rule out.
/// </summary>
internal sealed class Listing(double allowance)
{
    private readonly ConcurrentQueue<int[]> listed = new();

    public double Allowance { get; } = allowance;

    /// <summary>List rule: closes a case that has no free node, and keeps its one set.</summary>
    public static void List(Case single)
    {
        RejectedException.Unless(single.Claim.Listing is not null, "a set is listed in a claim that keeps no list");
        RejectedException.Unless(single.Free.IsEmpty, "a case that is listed holds more than one set");
        single.Claim.Listing!.Add(single.Inside);
        single.Close();
    }

    public void Add(ReadOnlySpan<int> set) => listed.Enqueue(set.ToArray());

    /// <summary>The sets listed since the last call, in any order. Some may be disconnected, or repeated.</summary>
    public List<int[]> Take()
    {
        List<int[]> sets = [];
        while (listed.TryDequeue(out int[]? set))
        {
            sets.Add(set);
        }

        return sets;
    }
}
