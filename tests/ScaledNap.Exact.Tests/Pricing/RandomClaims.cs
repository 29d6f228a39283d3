using ScaledNap.Exact.Pricing;
using ScaledNap.Exact.Scheduling;
using ScaledNap.Proofs;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.Tests.Pricing;

/// <summary>Claims with random duals, odd sets and together/apart rules, judged by enumeration.</summary>
internal static class RandomClaims
{
    /// <summary>
    /// The duals are shifted until the best connected set gains exactly <paramref name="bestGain"/> per node.
    /// </summary>
    public static Claim Make(RandomCase sample, double bestGain, int triples = 0)
    {
        var random = new Random(sample.Seed);
        var branch = new Branch(
            new Problem(sample.Graph, new Scoring(sample.Alpha, sample.Resolution))
                .Decompose()
                .Networks.MaxBy(network => network.NodeCount)!,
            []
        );
        for (int rules = random.Next(4); rules > 0 && branch.Network.NodeCount > 2; rules--)
        {
            int second = 1 + random.Next(branch.Network.NodeCount - 1);
            var (together, apart) = branch.Split(random.Next(second), second);
            branch = random.Next(2) == 0 && !together.ApartSets.Any(pair => pair[0] == pair[1]) ? together : apart;
        }

        int nodes = branch.Network.NodeCount;
        double spread = 0.3 * random.NextDouble() * random.NextDouble();
        double[] duals = [.. Enumerable.Range(0, nodes).Select(_ => spread * random.NextDouble())];
        PricedSet RandomTriple() => new(random.GetItems([.. Enumerable.Range(0, nodes)], 3), 0.2 * random.NextDouble());
        PricedSet[] oddSets =
        [
            .. Enumerable.Range(0, random.Next(4)).Select(_ => RandomCut(nodes, random)),
            .. Enumerable.Range(0, triples).Select(_ => RandomTriple()),
        ];
        double shift = Allowed(branch).Max(set => Gain(branch.Network, set, duals, oddSets) / set.Length) - bestGain;
        return new Claim(branch, new LeafStep([.. duals.Select(dual => dual + shift)], oddSets));
    }

    /// <summary>An odd set or a packing, with repeated nodes now and then.</summary>
    public static PricedSet RandomCut(int nodes, Random random)
    {
        int[] members = [.. Enumerable.Range(0, 3 + random.Next(3)).Select(_ => random.Next(nodes))];
        IEnumerable<Packing.Group> groups = Enumerable
            .Range(0, 6)
            .Select(_ => new Packing.Group(random.Next(1 << members.Length), 1 + random.Next(3)))
            .Where(group => int.PopCount(group.Members) >= 2);
        return new PricedSet(
            members,
            0.1 * random.NextDouble() * random.NextDouble(),
            random.Next(2) == 0 ? null : new Packing(groups)
        );
    }

    /// <summary>How often the set pays the cut, by trying every choice of groups.</summary>
    public static int Times(PricedSet cut, int[] set)
    {
        if (cut.Packing is null)
        {
            return cut.Nodes.ToArray().Count(set.Contains) / 2;
        }

        int held = cut.Nodes.ToArray().Select((node, place) => set.Contains(node) ? 1 << place : 0).Sum();
        List<(int Free, int Weight)> choices = [(held, 0)];
        foreach ((int members, int weight) in cut.Packing.Groups)
        {
            choices.AddRange([
                .. choices
                    .Where(choice => (choice.Free & members) == members)
                    .Select(choice => (choice.Free - members, choice.Weight + weight)),
            ]);
        }

        return choices.Max(choice => choice.Weight);
    }

    /// <summary>The gaining sets without a gaining proper subset, the largest first.</summary>
    public static int[][] LeastGainingSets(Claim claim)
    {
        int[][] gaining = [.. ConnectedSets(claim.Network).Where(set => Gain(claim, set) > 0)];
        return
        [
            .. gaining
                .Where(set => !gaining.Any(other => other.Length < set.Length && other.All(set.Contains)))
                .OrderByDescending(set => set.Length),
        ];
    }

    public static IEnumerable<int[]> ConnectedSets(Network network) =>
        Enumerable
            .Range(1, (1 << network.NodeCount) - 1)
            .Select(bits => Enumerable.Range(0, network.NodeCount).Where(node => (bits >> node & 1) == 1).ToArray())
            .Where(set => IsConnected(network, set));

    public static double Gain(Claim claim, int[] set) => Gain(claim.Network, set, [.. claim.Duals], claim.Sets);

    /// <summary>Runs the exact search to its end, or only until it has raised a dual.</summary>
    public static ExactSearch Search(Claim claim, Settings settings, bool goesOn = false)
    {
        using var crew = new Crew(1);
        var search = new ExactSearch(
            claim,
            new PricingTools(claim.Branch, new WorkMeter(crew, CancellationToken.None), settings)
        );
        while (!claim.IsProved && (goesOn || claim.Rises == 0))
        {
            search.Advance();
        }

        return search;
    }

    public static bool Holds(Case current, int[] set) =>
        set.Sum(node => current.Claim.Network.Strengths[node]) is double volume
        && volume >= current.Low
        && volume <= current.High
        && current.Inside.ToArray().All(set.Contains)
        && set.All(node => current.Inside.Contains(node) || current.Free.Contains(node));

    private static IEnumerable<int[]> Allowed(Branch branch) =>
        ConnectedSets(branch.Network).Where(set => !branch.ApartSets.Any(pair => pair.All(set.Contains)));

    private static double Gain(Network network, int[] set, double[] duals, IReadOnlyList<PricedSet> priced)
    {
        double volume = set.Sum(node => network.Strengths[node]);
        double cut = network
            .Links.Edges()
            .Where(edge => set.Contains(edge.Source) != set.Contains(edge.Target))
            .Sum(edge => edge.Weight);
        return Objective.Of(volume, (volume - cut) / 2, imbalance: 0, network.Total, network.Scoring).Contribution
            - set.Sum(node => duals[node])
            - priced.Sum(odd => odd.Price * Times(odd, set));
    }

    private static bool IsConnected(Network network, int[] set)
    {
        List<int> reached = [set[0]];
        for (int position = 0; position < reached.Count; position++)
        {
            reached.AddRange([
                .. network.Links.NeighboursOf(reached[position]).ToArray().Intersect(set).Except(reached),
            ]);
        }

        return reached.Count == set.Length;
    }
}
