using ScaledNap.Formats.Graphs;
using ScaledNap.Formats.Sources;

namespace ScaledNap.Formats.Partitions;

/// <summary>One community per node and no labels, so that everything rests on the order of the nodes.</summary>
internal sealed class MembershipVector
{
    // A modularity, or a lead in it, that a shuffled vector seldom reaches.
    private const double Telling = 0.1;

    private readonly SourceText source;
    private readonly Graph graph;
    private readonly IReadOnlyList<(string Community, int Line)> values;

    // Null unless the labels are distinct whole numbers.
    private readonly long[]? numbers;

    private MembershipVector(PartitionSource file, IReadOnlyList<(string Community, int Line)> values)
    {
        this.values = values;
        source = file.Text;
        graph = file.Graph;
        long[]? whole = graph.Labels.ToArray().WholeNumbers();
        numbers = whole?.Distinct().Count() == graph.NodeCount ? whole : null;
    }

    public static List<Listing> Read(PartitionSource file, IReadOnlyList<(string Community, int Line)> values)
    {
        var vector = new MembershipVector(file, values);
        Reading reading = file.Options.VectorOrder is VectorOrder order ? vector.Asked(order) : vector.ByEvidence();
        return [.. reading.Positions.Select((at, node) => new Listing(node, values[at].Community, values[at].Line))];
    }

    private static string Name(VectorOrder order) => order.ToString().ToLowerInvariant();

    private Reading Asked(VectorOrder order)
    {
        if (order == VectorOrder.Number && numbers is null)
        {
            throw source.Error("--vector-order number needs a graph whose labels are whole numbers");
        }

        if (order == VectorOrder.Column && ColumnOrder.Of(graph) is null)
        {
            throw source.Error("--vector-order column needs a graph that was read from an edge table");
        }

        return In(order) ?? throw WrongLength();
    }

    private Reading ByEvidence()
    {
        bool listsNodes = DeclaredIds.Of(graph) is not null;
        VectorOrder[] orders = (listsNodes, numbers) switch
        {
            (true, _) => [VectorOrder.File],
            (false, null) => [VectorOrder.File, VectorOrder.Name, VectorOrder.Column],
            _ => [VectorOrder.Number, VectorOrder.File, VectorOrder.Column],
        };
        var readings = new List<Reading>();
        foreach (Reading reading in orders.Select(In).OfType<Reading>())
        {
            if (!readings.Exists(other => other.Grouping.IsSameAs(reading.Grouping)))
            {
                readings.Add(reading);
            }
        }

        if (readings.Count == 0)
        {
            throw WrongLength();
        }

        Reading chosen = readings.Count == 1 ? readings[0] : Choose(readings);
        string[] labels =
        [
            .. graph.Labels.Index().OrderBy(node => chosen.Positions[node.Index]).Select(node => node.Item),
        ];
        string why = chosen == readings[0] ? "" : ", the only order that makes its communities connected";
        string advice = readings.Count > 1 ? "; --vector-order picks another order" : "";
        source.Note($"read a membership vector {Describe(chosen.Order)} ({Wording.List(labels)}){why}{advice}");
        return chosen;
    }

    // The first reading is the usual one, and stands unless the graph speaks for another.
    private Reading Choose(List<Reading> readings)
    {
        Reading usual = readings[0];
        Reading best = readings.MaxBy(reading => reading.Grouping.Modularity)!;
        double lead = best.Grouping.Modularity - usual.Grouping.Modularity;
        bool isTelling = best.Grouping.Modularity >= Telling;
        if (isTelling && readings.Where(reading => reading.Grouping.IsConnected).SequenceEqual([best]))
        {
            return best;
        }

        bool hasGaps = usual.Order == VectorOrder.Number && numbers!.Max() - numbers!.Min() >= values.Count;
        bool leadsAll = readings.All(other =>
            other == best || other.Grouping.Modularity <= best.Grouping.Modularity - Telling
        );
        if ((isTelling && lead >= Telling) || (hasGaps && !(best == usual && isTelling && leadsAll)))
        {
            string cause = hasGaps
                ? "the graph's node numbers have gaps"
                : $"its communities fit the graph best {Describe(best.Order)}";
            throw source.Error(
                $"the order of this membership vector is in doubt: {cause}; pass --vector-order with one of "
                    + $"{string.Join(", ", readings.Select(reading => Name(reading.Order)))}, "
                    + "or write a label beside each community"
            );
        }

        return usual;
    }

    private static string Describe(VectorOrder order) =>
        order switch
        {
            VectorOrder.Number => "in the order of the nodes' numbers",
            VectorOrder.Name => "in the order of the nodes' names",
            VectorOrder.Column => "in the order of the graph file's first column and then its second",
            _ => "in the order in which the graph file has its nodes",
        };

    /// <summary>Null if the vector's length does not fit the order.</summary>
    private Reading? In(VectorOrder order)
    {
        int[]? positions = null;
        if (values.Count == graph.NodeCount)
        {
            positions = Nodes(order)?.Index().OrderBy(node => node.Item).Select(node => node.Index).ToArray();
        }
        else if (order == VectorOrder.Number && numbers!.Max() == values.Count - 1)
        {
            // igraph gives an edge list's graph a node for every number from 0, used or not.
            positions = [.. numbers!.Select(number => (int)number)];
        }

        return positions is null
            ? null
            : new Reading(
                order,
                positions,
                new Grouping(graph, positions.Select((at, node) => (node, values[at].Community)))
            );
    }

    private IEnumerable<int>? Nodes(VectorOrder order) =>
        order switch
        {
            VectorOrder.Number => Enumerable.Range(0, graph.NodeCount).OrderBy(node => numbers![node]),
            VectorOrder.Name => graph.NodesByLabel(),
            VectorOrder.Column => ColumnOrder.Of(graph),
            _ => Enumerable.Range(0, graph.NodeCount),
        };

    private InputException WrongLength() =>
        source.Error(
            "this looks like a membership vector, "
                + $"but it has {Wording.Count(values.Count, "value")} and the graph has {graph.NodeCount} nodes"
        );

    /// <summary>An order, each node's place in the vector under it, and the communities that this gives.</summary>
    private sealed record Reading(VectorOrder Order, int[] Positions, Grouping Grouping);
}
