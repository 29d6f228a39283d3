using ScaledNap.Proofs.Kernel.Blocks;

namespace ScaledNap.Proofs.Kernel;

/// <summary>
/// Checks a certificate from end to end. The search that it is given is not trusted: only rules can prove a claim.
/// </summary>
internal static class CertificateChecker
{
    private const string Unproved = "some community is not shown to be worth at most its duals";

    /// <summary>Returns the partition's recomputed score once the certificate's bound is proved.</summary>
    /// <exception cref="RejectedException">Some part of the certificate is wrong.</exception>
    public static double Check(
        Graph graph,
        Certificate certificate,
        Action<Claim> search,
        Action<int, Action<int>>? runJobs = null,
        CancellationToken stop = default
    )
    {
        RejectedException.Unless(
            certificate.GraphHash == graph.ContentHash,
            "it is for another graph: the labels, edges or weights differ"
        );
        double score = Objective.Score(PartitionOf(graph, certificate.Communities), certificate.Alpha);
        RejectedException.Unless(
            Math.Abs(score - certificate.Score) <= 1e-10 * Math.Max(1, score),
            "the partition does not have the stated score"
        );

        // All that is quick is checked before any search.
        var decomposition = new Decomposition(graph, certificate.Alpha);
        double bound = Bound(decomposition, certificate.Trees, stop);
        RejectedException.Unless(bound <= certificate.UpperBound, "the duals add up to more than the stated bound");
        RejectedException.Unless(
            score <= bound + 1e-10 * Math.Max(1, score),
            "the duals add up to less than the partition's score"
        );
        var room = new TiledCholesky(runJobs ?? RunInTurn, stop);
        foreach ((Network network, IReadOnlyList<ProofStep> tree) in decomposition.Networks.Zip(certificate.Trees))
        {
            CheckTree(network, tree, search, room, stop);
        }

        return score;
    }

    /// <summary>
    /// The bound that the trees give if all their claims hold. An empty tree stands for the closed form.
    /// </summary>
    public static double Bound(
        Decomposition decomposition,
        IReadOnlyList<IReadOnlyList<ProofStep>> trees,
        CancellationToken stop = default
    )
    {
        RejectedException.Unless(
            trees.Count == decomposition.Networks.Count,
            "there is not one tree for each component"
        );
        return decomposition.Sum([.. decomposition.Networks.Zip(trees, (network, tree) => tree switch
                {
                    [] => network.ClosedFormBound(),
                    [CopositiveStep step] => CopositiveRule.Bound(network, step),
                    [BlockStep step] => BlockRule.Bound(network, step),
                    _ => Claims(network, tree, stop).Max(claim => claim.Bound),
                })]);
    }

    public static Partition PartitionOf(Graph graph, IReadOnlyList<IReadOnlyList<string>> communities)
    {
        var membership = new int[graph.NodeCount];
        for (int community = 0; community < communities.Count; community++)
        {
            foreach (string label in communities[community])
            {
                int node = graph.IndexOf(label);
                if (node < 0 || membership[node] != 0)
                {
                    throw new RejectedException(
                        node < 0
                            ? $"the partition has the unknown node '{label}'"
                            : $"the partition lists the node '{label}' twice"
                    );
                }

                membership[node] = community + 1;
            }
        }

        int missing = Array.IndexOf(membership, 0);
        var partition =
            missing < 0
                ? new Partition(graph, membership)
                : throw new RejectedException($"the partition lacks the node '{graph.Labels[missing]}'");
        RejectedException.Unless(
            partition.Count == communities.Count && partition.SplitDisconnected().Count == partition.Count,
            "a community of the partition is empty or disconnected"
        );
        return partition;
    }

    private static void CheckTree(
        Network network,
        IReadOnlyList<ProofStep> tree,
        Action<Claim> search,
        TiledCholesky room,
        CancellationToken stop
    )
    {
        if (tree is [CopositiveStep dense])
        {
            double bound = CopositiveRule.ProvedBound(network, dense, new CholeskyMatrix(), stop);
            RejectedException.Unless(double.IsFinite(bound), Unproved);
        }
        else if (tree is [BlockStep blocks])
        {
            CheckBands(network, blocks, room);
            CheckClaim(BlockRule.SmallVolumes(network, blocks), search);
        }
        else
        {
            foreach (Claim claim in Claims(network, tree, stop))
            {
                CheckClaim(claim, search);
            }
        }
    }

    /// <summary>A search that had to raise a dual has proved another claim than the certificate's.</summary>
    private static void CheckClaim(Claim claim, Action<Claim> search)
    {
        if (!claim.IsProved)
        {
            search(claim);
        }

        RejectedException.Unless(claim.IsProved && claim.Rises == 0, Unproved);
    }

    private static void CheckBands(Network network, BlockStep step, TiledCholesky room)
    {
        foreach (Region region in step.Regions)
        {
            for (int band = 0; band < region.Bands.Count; band++)
            {
                RejectedException.Unless(BlockRule.Covers(network, step, region, band, room), Unproved);
            }
        }
    }

    private static void RunInTurn(int count, Action<int> job)
    {
        for (int index = 0; index < count; index++)
        {
            job(index);
        }
    }

    private static IEnumerable<Claim> Claims(Network network, IReadOnlyList<ProofStep> tree, CancellationToken stop)
    {
        CheckShape(tree, network.NodeCount);
        var open = new Stack<Branch>([new Branch(network, [])]);
        foreach (ProofStep step in tree)
        {
            stop.ThrowIfCancellationRequested();
            if (step is BranchStep pair)
            {
                (Branch together, Branch apart) = open.Pop().Split(pair.First, pair.Second);
                open.Push(apart);
                open.Push(together);
            }
            else
            {
                yield return new Claim(open.Pop(), (LeafStep)step);
            }
        }
    }

    /// <summary>
    /// Every branch must end in two subtrees. This needs only node counts, so a malformed tree builds no network.
    /// </summary>
    private static void CheckShape(IReadOnlyList<ProofStep> tree, int nodeCount)
    {
        var open = new Stack<int>(tree.Count == 0 ? [] : [nodeCount]);
        foreach (ProofStep step in tree)
        {
            RejectedException.Unless(open.TryPop(out int nodes), "a tree goes on after its last leaf");
            RejectedException.Unless(
                step is BranchStep or LeafStep,
                "a copositive leaf is not the only step of its tree"
            );
            if (step is LeafStep leaf)
            {
                RejectedException.Unless(leaf.Duals.Length == nodes, "a leaf does not have one dual for each node");
            }
            else
            {
                open.Push(nodes);
                open.Push(nodes - 1);
            }
        }

        RejectedException.Unless(open.Count == 0, "a branch of a tree has no leaf");
    }
}
