namespace ScaledNap.Exact.Alternatives;

/// <summary>An optimum, the partitions that come close to it, and what they have in common.</summary>
public sealed class AlternativesResult
{
    internal AlternativesResult(
        ExactResult optimum,
        double within,
        IReadOnlyList<Alternative> alternatives,
        ListStatus status,
        TimeSpan elapsed
    )
    {
        Optimum = optimum;
        Within = within;
        Alternatives = alternatives;
        Status = status;
        Elapsed = elapsed;
        Cores = alternatives.Select(alternative => alternative.Partition).Aggregate(CommonParts);
    }

    /// <summary>The solve that the list starts from, with its status, bound and certificate.</summary>
    public ExactResult Optimum { get; }

    /// <summary>How far below the optimum a listed score may lie.</summary>
    public double Within { get; }

    /// <summary>Distinct partitions, best first. The first is that of <see cref="Optimum"/>.</summary>
    public IReadOnlyList<Alternative> Alternatives { get; }

    /// <summary>Whether the list is complete, or why not.</summary>
    public ListStatus Status { get; }

    /// <summary>It is proved that no other partition into connected communities comes as close.</summary>
    public bool IsComplete => Status == ListStatus.Complete;

    /// <summary>
    /// The largest groups of nodes that are together in every listed partition. A core need not be connected. If the
    /// list is not complete, the partitions that it lacks may split the cores further.
    /// </summary>
    public Partition Cores { get; }

    /// <summary>Wall-clock time of the solve and the listing.</summary>
    public TimeSpan Elapsed { get; }

    /// <summary>
    /// The nodes in doubt, ascending: those outside the largest core of their community in the optimum. Where no core
    /// is the largest, all of the community's nodes are in doubt.
    /// </summary>
    public IReadOnlyList<int> UnsettledNodes() =>
        [.. Optimum.Partition.Communities.SelectMany(OutsideLargestCore).Order()];

    private IEnumerable<int> OutsideLargestCore(IReadOnlyList<int> community)
    {
        int SizeOfCore(int node) => Cores.Communities[Cores.CommunityOf(node)].Count;
        int largest = community.Max(SizeOfCore);
        bool isAlone = community.Count(node => SizeOfCore(node) == largest) == largest;
        return isAlone ? community.Where(node => SizeOfCore(node) < largest) : community;
    }

    private static Partition CommonParts(Partition one, Partition other)
    {
        var firstNodes = new Dictionary<(int, int), int>();
        var membership = new int[one.Graph.NodeCount];
        for (int node = 0; node < membership.Length; node++)
        {
            (int, int) pair = (one.CommunityOf(node), other.CommunityOf(node));
            firstNodes.TryAdd(pair, node);
            membership[node] = firstNodes[pair];
        }

        return new Partition(one.Graph, membership);
    }
}
