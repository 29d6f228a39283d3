namespace ScaledNap.Generators;

/// <summary>Each node's community, and how many of its edges are to end inside and outside it.</summary>
internal sealed class LfrPlan
{
    private const int Attempts = 100;

    /// <summary>
    /// Dense or lopsided plans cannot be wired in full. Beyond this part, the graph is no longer the one that was asked
    /// for.
    /// </summary>
    private const double MostLost = 0.1;

    private readonly SeededRandom random;
    private readonly CancellationToken cancellation;
    private readonly int[] insideDegrees;
    private readonly int[] outsideDegrees;

    public LfrPlan(LfrOptions options, SeededRandom random, CancellationToken cancellation)
    {
        (this.random, this.cancellation) = (random, cancellation);
        int largest = options.LargestDegree;
        double exponent = options.DegreeExponent;
        double mean = options.MeanDegree;
        var degrees = new PowerLaw(1, largest, exponent);
        Parameters.Require(
            degrees.Mean <= mean,
            $"degrees up to {largest} with exponent {exponent} have a mean of at least {degrees.Mean:0.##}, not {mean}",
            "lower the maximum degree"
        );
        degrees = degrees.WithMean(mean);
        (insideDegrees, outsideDegrees, Membership) = (
            new int[options.Nodes],
            new int[options.Nodes],
            new int[options.Nodes]
        );

        // One degree from each equal slice of the law, since independent draws from a heavy tail miss the mean.
        int[] slices = [.. Enumerable.Range(0, options.Nodes)];
        random.Shuffle<int>(slices);
        for (int node = 0; node < options.Nodes; node++)
        {
            int degree = degrees.At((slices[node] + random.NextDouble()) / options.Nodes, random);
            insideDegrees[node] = PowerLaw.RoundFairly((1 - options.Mixing) * degree, random);
            outsideDegrees[node] = degree - insideDegrees[node];
        }

        int[] hubsFirst = [.. Enumerable.Range(0, options.Nodes).OrderByDescending(node => insideDegrees[node])];
        string sizes = $"{options.SmallestSize} to {options.LargestSize}";
        Parameters.Require(
            Enumerable.Range(0, Attempts).Any(_ => TrySeat(hubsFirst, DrawSizes(options))),
            $"in {Attempts} draws, communities of {sizes} nodes never had room for the degrees",
            "lower the degrees or raise the sizes"
        );
    }

    public int[] Membership { get; }

    public List<Edge> Wire()
    {
        var edges = new List<Edge>(
            (int)((insideDegrees.Sum(degree => (long)degree) + outsideDegrees.Sum(degree => (long)degree)) / 2)
                + Membership.Length
        );
        var wiring = new RandomWiring(edges, Membership.Length, random, cancellation);
        int wanted = 0;
        foreach (
            IGrouping<int, int> community in Enumerable.Range(0, Membership.Length).GroupBy(node => Membership[node])
        )
        {
            wanted += wiring.Join([.. community], insideDegrees, (node, other) => node != other);
        }

        RequireMost(edges.Count, wanted, "inside the communities; lower the maximum degree or raise the sizes");
        int inside = edges.Count;
        wanted = wiring.Join([.. Enumerable.Range(0, Membership.Length)], outsideDegrees, (node, other) =>
            Membership[node] != Membership[other]
        );
        RequireMost(edges.Count - inside, wanted, "between the communities; lower the maximum size or the degrees");
        return edges;
    }

    private static void RequireMost(int placed, int wanted, string where) =>
        Parameters.Require(placed >= (1 - MostLost) * wanted - 1, $"only {placed} of {wanted} edges fit {where}");

    /// <summary>
    /// Draws until the nodes are covered, and then spreads the surplus or the lack over the communities that have
    /// slack.
    /// </summary>
    private int[] DrawSizes(LfrOptions options)
    {
        var law = new PowerLaw(options.SmallestSize, options.LargestSize, options.SizeExponent);
        var sizes = new List<int>();
        int total = 0;
        while (
            (total < options.Nodes || (sizes.Count == 1 && options.Mixing > 0))
            && sizes.Count < options.Nodes / options.SmallestSize
        )
        {
            sizes.Add(law.At(random.NextDouble(), random));
            total += sizes[^1];
        }

        int step = Math.Sign(options.Nodes - total);
        for (int community = 0; total != options.Nodes; community = (community + 1) % sizes.Count)
        {
            if (sizes[community] != (step > 0 ? options.LargestSize : options.SmallestSize))
            {
                sizes[community] += step;
                total += step;
            }
        }

        return [.. sizes.OrderDescending()];
    }

    /// <summary>
    /// Each node takes a random free seat in a community larger than its inside degree. Taking hubs first finds a
    /// seating if there is one.
    /// </summary>
    private bool TrySeat(int[] hubsFirst, int[] sizesDescending)
    {
        cancellation.ThrowIfCancellationRequested();
        var freeSeats = new List<int>();
        int opened = 0;
        foreach (int node in hubsFirst)
        {
            for (; opened < sizesDescending.Length && sizesDescending[opened] > insideDegrees[node]; opened++)
            {
                freeSeats.AddRange(Enumerable.Repeat(opened, sizesDescending[opened]));
            }

            if (freeSeats.Count == 0)
            {
                return false;
            }

            Membership[node] = random.TakeFrom(freeSeats);
        }

        return true;
    }
}
