using System.Text.Json.Nodes;
using ScaledNap.Exact.Bounds.Spread;
using ScaledNap.Exact.Tests.Certificates;
using ScaledNap.Exact.Tests.Pricing;
using ScaledNap.Proofs;
using ScaledNap.Proofs.Kernel;
using ScaledNap.Proofs.Kernel.Spread;
using ScaledNap.Proofs.Routing;
using static ScaledNap.Exact.Tests.Solving;

namespace ScaledNap.Exact.Tests.Bounds;

public sealed class SpreadBoundTests
{
    private static readonly Settings Eager = ManyCores with { Eager = Mechanism.Spread };
    private static readonly Graph Ring = TestGraphs.Ring(40);
    private static readonly Lazy<string[]> RingProof = new(() =>
        ProofText.Export(Ring, SolveToGap(Ring, 1).Certificate!, Settings.Usual)
    );

    private static readonly Dictionary<string, Action<JsonNode>> Faults = new()
    {
        ["the duals are lower"] = leaf =>
            leaf["duals"] = new JsonArray([
                .. leaf["duals"]!.AsArray().Select(dual => (JsonNode)(0.999 * (double)dual!)),
            ]),
        ["one dual is a hair lower"] = leaf => leaf["duals"]![3] = (1 - 1e-7) * (double)leaf["duals"]![3]!,
        ["a dual is negative"] = leaf => leaf["duals"]![0] = -1,
        ["a dual is missing"] = leaf => leaf["duals"]!.AsArray().RemoveAt(0),
        ["the bands end too soon"] = leaf => leaf["limits"]![1] = 79,
        ["the search would have to take more"] = leaf => leaf["limits"]![0] = 20,
        ["there is no route"] = leaf => leaf["routes"] = new JsonArray(),
        ["there is no pass"] = leaf => leaf["passes"] = new JsonArray(),
        ["no pass has a weight"] = leaf => leaf["passes"] = JsonNode.Parse("""[{"step":1,"weight":0}]"""),
        ["a weight is negative"] = leaf => leaf["passes"]!.AsArray().Add(JsonNode.Parse("""{"step":1,"weight":-1}""")),
        ["there is no batch"] = leaf => leaf["batches"] = 0,
        ["a length is missing"] = leaf => leaf["routes"]![0]!["lengths"] = "ABAAAA==",
        ["the line is too high"] = leaf => leaf["routes"]![0]!["intercept"] = 1e4,
        ["nothing is sent"] = leaf => leaf["routes"]![0]!["scale"] = 1e-9,
    };

    [Fact]
    public void Steps_are_shorter_among_hubs()
    {
        double StepOn(Graph graph) =>
            SpreadRoutes.FirstStep(new Problem(graph, new Scoring(1)).Decompose().Networks[0], Settings.Usual);
        IEnumerable<string> sectors = Enumerable.Range(0, 99).Select(at => $"99 {at};{at} {(at + 1) % 99}");

        Assert.Equal(1.5, StepOn(TestGraphs.Parse(string.Join(';', sectors))));
        Assert.Equal(4, StepOn(Ring));
    }

    [Theory]
    [InlineData(true, 60)]
    [InlineData(false, 5)]
    public void At_the_least_prices_of_any_flows_no_set_of_the_bands_gains_and_often_one_almost_does(
        bool isRouted,
        int leastTight
    )
    {
        int tight = 0;
        RandomCases.ForAll(300, 9, sample =>
        {
            Network network = new Problem(sample.Graph, new Scoring(sample.Alpha, sample.Resolution))
                .Decompose()
                .Networks.MaxBy(each => each.NodeCount)!;
            if (network.NodeCount < 3)
            {
                return;
            }

            var random = new Random(sample.Seed);
            double[] limits = RandomLimits(network, random);
            var sums = new FlowSums(network, limits);
            var router = new Router(
                sums,
                SpreadRoutes.First(network, limits),
                batches: 4,
                InTurn,
                CancellationToken.None
            );
            for (int pass = 1; pass <= (isRouted ? 30 : 2); pass++)
            {
                if (isRouted)
                {
                    router.Run(new SpreadPass(2.0 / pass, pass), _ => { });
                }
                else
                {
                    SendAtRandom(sums, limits.Length - 1, random);
                }
            }

            var prices = new Claim(new Branch(network, []), new LeafStep(sums.LeastPrices(), []));
            double gain = RandomClaims
                .ConnectedSets(network)
                .Where(set => set.Sum(node => network.Strengths[node]) >= limits[0])
                .Max(set => RandomClaims.Gain(prices, set));
            Assert.True(gain <= 1e-15, $"a set gains {gain}");
            tight += gain > -0.02 ? 1 : 0;
        });

        Assert.InRange(tight, leastTight, 300);
    }

    [Fact]
    public void A_run_that_ends_on_the_flows_passes_both_checkers_on_any_threads()
    {
        List<(Graph, string[])> proofs = [];
        RandomCases.ForAll(150, 11, sample =>
        {
            var options = new ExactOptions { RelativeGap = 0.5, Settings = Eager };
            ExactResult result = Solve(sample, options);
            Assert.InRange(result.UpperBound, Optimum(sample) - 1e-13, double.MaxValue);
            if (result.Certificate!.Trees.Any(tree => tree is [SpreadStep]))
            {
                Assert.Equal(
                    result.Certificate.ToJson(),
                    Solve(sample, options with { Threads = 4 }).Certificate!.ToJson()
                );
                Assert.Equal(result.UpperBound, Verify(result).UpperBound);
                proofs.Add((sample.Graph, ProofText.Export(sample.Graph, result.Certificate, Settings.Usual)));
                Assert.Null(ProofText.Verify(sample.Graph, proofs[^1].Item2).Reason);
            }
        });

        Assert.InRange(proofs.Count, 15, 150);
        Assert.DoesNotContain(false, SecondChecker.Accepts(proofs));
    }

    [Fact]
    public void The_kernel_rejects_each_fault()
    {
        Assert.Null(ProofText.Verify(Ring, RingProof.Value).Reason);
        Assert.DoesNotContain(Faults.Keys, fault => ProofText.Verify(Ring, Forged(fault)).IsValid);
    }

    [Fact]
    public void The_second_checker_rejects_each_fault()
    {
        bool[] accepted = SecondChecker.Accepts([
            (Ring, RingProof.Value),
            .. Faults.Keys.Select(fault => (Ring, Forged(fault))),
        ]);

        Assert.Equal([true, .. Faults.Select(_ => false)], accepted);
    }

    [Fact]
    public void A_spread_leaf_needs_the_new_versions()
    {
        string[] lines = [.. RingProof.Value];
        Assert.Contains("\"version\":2", lines[0], StringComparison.Ordinal);
        Assert.Contains("\"version\":3", lines[1], StringComparison.Ordinal);

        lines[1] = lines[1].Replace("\"version\":3", "\"version\":2", StringComparison.Ordinal);

        Assert.False(ProofText.Verify(Ring, lines).IsValid);
    }

    [Fact]
    public void The_sums_refuse_a_search_that_breaks_their_order()
    {
        Network network = new Problem(TestGraphs.Ring(3), new Scoring(1)).Decompose().Networks[0];
        var sums = new FlowSums(network, [0, 6]);
        FlowSums.Sender sender = sums.NewSender();

        Assert.Throws<RejectedException>(() => sender.Send(0, [0], [1]));
        Assert.Throws<RejectedException>(() => sender.Open(0, -1));
        sender.Open(0, 0);
        Assert.Throws<RejectedException>(() => sender.Open(0, 0));
        Assert.Throws<RejectedException>(() => sender.Send(0, [0], [-1]));
        Assert.Throws<RejectedException>(() => sums.EndPass(1));
        sender.Open(1, 0);
        sender.Open(2, 0);
        sums.EndPass(1);
        Assert.Throws<RejectedException>(() => sender.Send(0, [0], [1]));
        Assert.Throws<RejectedException>(() => sender.Open(0, 0));
    }

    [Fact]
    public void A_flow_that_fails_halfway_spoils_the_sums()
    {
        Network network = new Problem(TestGraphs.Ring(3), new Scoring(1)).Decompose().Networks[0];
        var sums = new FlowSums(network, [0, 6]);
        FlowSums.Sender sender = sums.NewSender();
        Array.ForEach([0, 1, 2], node => sender.Open(node, 0));

        Assert.Throws<OverflowException>(() => sender.Send(0, [0, 0], [long.MaxValue, 1]));

        Assert.Throws<RejectedException>(() => sums.EndPass(1));
        Assert.Throws<RejectedException>(sums.LeastPrices);
    }

    [Fact]
    public void The_heap_hands_out_its_keys_in_order()
    {
        var random = new Random(1);
        var heap = new KeyHeap();
        var expected = new PriorityQueue<long, long>();
        for (int step = 0; step < 5000; step++)
        {
            if (random.Next(100) < (step < 2500 ? 70 : 25))
            {
                long key = random.Next(500);
                heap.Add(key);
                expected.Enqueue(key, key);
            }
            else
            {
                Assert.Equal(
                    expected.TryDequeue(out long least, out _) ? least : -1,
                    heap.TryTake(out long taken) ? taken : -1
                );
            }
        }
    }

    private static ExactResult SolveToGap(Graph graph, double alpha) =>
        Solver.Solve(graph, alpha, new ExactOptions { RelativeGap = 0.2, Settings = Eager });

    private static string[] Forged(string fault)
    {
        JsonNode certificate = JsonNode.Parse(RingProof.Value[1])!;
        Faults[fault](certificate["trees"]![0]![0]!);
        return [RingProof.Value[0], certificate.ToJsonString(), .. RingProof.Value[2..]];
    }

    private static double[] RandomLimits(Network network, Random random)
    {
        double most = CopositiveRule.GreatestVolume(network);
        double Between() => network.LeastStrength + (0.01 + 0.9 * random.NextDouble()) * (most - network.LeastStrength);
        double[] inner = [.. Enumerable.Range(0, random.Next(4)).Select(_ => Between()).Order()];
        return random.Next(2) == 0 || inner is [] ? [0, .. inner, most] : [.. inner, most];
    }

    /// <summary>Flows that are not conserved, and that overload some arcs.</summary>
    private static void SendAtRandom(FlowSums sums, int bands, Random random)
    {
        Network network = sums.Network;
        FlowSums.Sender sender = sums.NewSender();
        double size = Math.Pow(random.NextDouble(), 3);
        for (int node = 0; node < network.NodeCount; node++)
        {
            sender.Open(node, size * random.NextDouble());
            for (int band = 0; band < bands; band++)
            {
                int[] arcs =
                [
                    .. Enumerable.Range(0, random.Next(8)).Select(_ => random.Next(network.Links.Neighbours.Length)),
                ];
                sender.Send(
                    band,
                    arcs,
                    Array.ConvertAll(arcs, arc =>
                        (long)(size * random.NextDouble() * network.Links.Weights[arc] / sums.Quantum)
                    )
                );
            }
        }

        sums.EndPass(1 + random.Next(3));
    }

    private static void InTurn(int count, Action<int> job) => Enumerable.Range(0, count).ToList().ForEach(job);
}
