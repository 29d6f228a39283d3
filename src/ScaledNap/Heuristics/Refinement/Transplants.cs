using System.Runtime.InteropServices;

namespace ScaledNap.Heuristics.Refinement;

/// <summary>Tries the communities of a donor partition in another one, and keeps those that do no harm.</summary>
internal sealed class Transplants
{
    private const int LongestChain = 9;

    private readonly Descent descent;
    private readonly SearchContext context;
    private readonly int[] donor;
    private readonly MemberLists donated;
    private readonly List<int> chain = [];
    private readonly List<int> broken = [];
    private readonly List<int> moved = [];

    public Transplants(Descent descent, int[] donor, SearchContext context)
    {
        (this.descent, this.donor, this.context) = (descent, donor, context);
        donated = new MemberLists(donor.Length);
        donated.Assign(donor);
    }

    public void TryAll()
    {
        foreach (int community in context.ShuffledNodes(descent.Clustering.Graph))
        {
            if (!donated.IsEmpty(community) && !context.MustStop && !IsPresent(community) && !TryChain(community, 1))
            {
                TryChain(community, 2 + context.Random.Next(LongestChain - 1));
            }
        }
    }

    private bool IsPresent(int community)
    {
        // Both lists are walked in step, so a small community never pays for a large host.
        (MemberLists members, int[] membership) = (descent.Clustering.Members, descent.Clustering.Membership);
        int host = membership[donated.First(community)];
        (int node, int resident) = (donated.First(community), members.First(host));
        while (node != MemberLists.End && resident != MemberLists.End && membership[node] == host)
        {
            (node, resident) = (donated.Next(node), members.Next(resident));
        }

        return node == MemberLists.End && resident == MemberLists.End;
    }

    /// <summary>
    /// A community often pays only together with the donor's homes for the remnants that it leaves, and so on outwards.
    /// </summary>
    private bool TryChain(int first, int length)
    {
        chain.Clear();
        broken.Clear();
        moved.Clear();
        chain.Add(first);
        for (int link = 0; link < chain.Count; link++)
        {
            int target = Clustering.Alone;
            for (int node = donated.First(chain[link]); node != MemberLists.End; node = donated.Next(node))
            {
                AddHomesOfRemnants(descent.Clustering.Membership[node], length);
                target = descent.Force(node, target);
                moved.Add(node);
            }
        }

        return descent.SettleAround(CollectionsMarshal.AsSpan(moved));
    }

    private void AddHomesOfRemnants(int host, int length)
    {
        if (chain.Count == length || broken.Contains(host))
        {
            return;
        }

        broken.Add(host);
        MemberLists members = descent.Clustering.Members;
        for (int node = members.First(host); node != MemberLists.End && chain.Count < length; node = members.Next(node))
        {
            if (!chain.Contains(donor[node]))
            {
                chain.Add(donor[node]);
            }
        }
    }
}
