using System.Collections.Concurrent;

namespace ScaledNap.Proofs.Kernel;

/// <summary>
/// Lists every connected set whose slack, price − value, is less than an allowance (Lemma 15). The sets whose first
/// node is r form one case, in which r's dual is lower by the allowance, so that just those sets gain. The rules close
/// the rest, and a case of one set is closed by listing it. Induction must not be used: it finds only least sets.
/// </summary>
internal sealed class Listing(Branch branch, LeafStep leaf, double allowance)
{
    private readonly ConcurrentQueue<int[]> listed = new();
    private readonly sbyte[] decisions = new sbyte[branch.Network.NodeCount];
    private readonly List<Case> open = [];

    /// <summary>Whether each node has had its case, and each case is closed.</summary>
    public bool IsComplete => !decisions.Contains((sbyte)0) && open.TrueForAll(each => each.IsProved);

    /// <summary>The case of the sets that hold this node, and no node that had its case before.</summary>
    public Case Open(int root)
    {
        RejectedException.Unless(decisions[root] == 0, "a node has had its case already");
        double[] duals = [.. leaf.Duals];
        duals[root] = Math.BitDecrement(duals[root] - allowance);
        Case all = new Claim(branch, leaf with { Duals = duals }) { Listing = this }.Root;
        decisions[root] = 1;
        Case withRoot = all.Narrow(decisions, all.Low, all.High);
        decisions[root] = -1;
        open.RemoveAll(each => each.IsProved);
        open.Add(withRoot);
        return withRoot;
    }

    /// <summary>List rule: closes a case that has no free node, and keeps its one set.</summary>
    public void List(Case single)
    {
        RejectedException.Unless(single.Claim.Listing == this, "a case belongs to another listing");
        RejectedException.Unless(single.Free.IsEmpty, "a case that is listed holds more than one set");
        listed.Enqueue(single.Inside.ToArray());
        single.Close();
    }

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
