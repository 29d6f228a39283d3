using System.Globalization;
using System.Runtime.InteropServices;
using ScaledNap.Formats.Sources;

namespace ScaledNap.Formats.Graphs;

/// <summary>
/// Takes nodes and edges as a reader finds them, and alone applies the rules for weights, loops, repeats and
/// directions.
/// </summary>
internal sealed class GraphBuilder(SourceText source, GraphReadOptions options)
{
    private readonly List<Edge> edges = [];
    private readonly List<int>? lines = options.Duplicates == DuplicateEdges.Error ? [] : null;
    private int weighted;
    private int zeros;

    public SourceText Source => source;

    public GraphReadOptions Options => options;

    public WeightParser Weights { get; } = new(source, options.DecimalComma);

    /// <summary>The nodes under the ids that the file's edges use.</summary>
    public NodeTable Nodes { get; } = new(source.Bytes.Length);

    /// <summary>The column or attribute that holds the weights, if the file has any.</summary>
    public string WeightSource { get; set; } = "the edge values";

    /// <summary>Whether the format itself lists each edge from both ends, so that this needs no note.</summary>
    public bool ListsBothDirections { get; set; }

    /// <summary>Set by formats that list their nodes: a label for each node, or none where its id serves.</summary>
    public IReadOnlyDictionary<int, string>? DeclaredLabels { get; set; }

    /// <summary>
    /// Adds nodes until there are <paramref name="total"/>. They are named by the prefix and a number, which is 1 at
    /// the index <paramref name="first"/>.
    /// </summary>
    public void DeclareNodes(long total, int line, string prefix = "", int first = 0)
    {
        if (total > InputLimits.UnlistedNodes + source.Bytes.Length)
        {
            throw source.Error(
                line,
                $"{total} nodes are declared, too many for a file of {source.Bytes.Length} bytes (the "
                    + $"limit is one per byte and {InputLimits.UnlistedNodes} more)"
            );
        }

        DeclaredLabels ??= new Dictionary<int, string>();
        while (Nodes.Count < total)
        {
            Nodes.Add(prefix + (Nodes.Count - first + 1).ToString(CultureInfo.InvariantCulture));
        }
    }

    /// <summary>Makes room for an edge per line at once, which spares a large list its copies.</summary>
    public void ExpectEdgePerLine() =>
        edges.EnsureCapacity(Math.Min(source.Bytes.Count((byte)'\n') + 1, source.Bytes.Length / "u v\n".Length));

    /// <summary>An empty <paramref name="weight"/> counts as 1.</summary>
    public void AddEdge(int from, int to, ReadOnlySpan<char> weight, int line)
    {
        double value = WeightOf(weight, line);
        zeros += value == 0 ? 1 : 0;
        Add(from, to, value, !weight.IsEmpty, line);
    }

    /// <summary>A cell of a full matrix, where zero or nothing is the usual way to say "no edge".</summary>
    public void AddCell(int row, int column, ReadOnlySpan<char> cell, int line)
    {
        if (!cell.IsEmpty && cell is not ("FALSE" or "False" or "false"))
        {
            double value =
                cell is "TRUE" or "True" or "true" ? 1
                : options.Unweighted && cell is ['-', _, ..] ? Weights.Parse(cell[1..], line)
                : Weights.Parse(cell, line);
            Add(row, column, options.Unweighted ? Math.Sign(value) : value, true, line);
        }
    }

    /// <summary>
    /// With <paramref name="spellings"/>, node i goes by spellings[i], and nodes that then share a label become one.
    /// </summary>
    public GraphReading Build(GraphFormat format, string[]? spellings = null)
    {
        if (edges.Count == 0)
        {
            throw source.Error(
                zeros > 0 ? "the graph has no edges: every weight is 0"
                : Nodes.Count > 0 ? $"the graph has no edges, only {Wording.Count(Nodes.Count, "node")}"
                : "the graph has no edges"
            );
        }

        string[] labels = spellings is not null
            ? Respell(spellings)
            : NodeLabels.Choose(source, Nodes.Labels, DeclaredLabels);
        NoteWeights();
        Graph graph = Create(labels, CollectionsMarshal.AsSpan(edges));
        int merged = edges.Count - graph.EdgeCount - graph.Adjacency.Loops.Count(loop => loop > 0);
        if (
            merged > 0
            && new RepeatedEdges(source, edges, lines, labels).Resolve(options.Duplicates, ListsBothDirections)
                is List<Edge> resolved
        )
        {
            graph = Create(labels, CollectionsMarshal.AsSpan(resolved));
        }

        if (DeclaredLabels is not null)
        {
            DeclaredIds.Remember(graph, Nodes.Labels);
        }

        return new GraphReading(
            graph,
            format,
            source.EncodingName,
            weighted > 0 && !options.Unweighted ? WeightSource : null,
            source.Notes
        )
        {
            MergedEdges = merged,
        };
    }

    private double WeightOf(ReadOnlySpan<char> weight, int line) =>
        weight.IsEmpty ? 1
        : !options.Unweighted ? Weights.Parse(weight, line)
        : Numbers.TryPlain(weight.Contains(',') ? weight.ToString().Replace(',', '.') : weight, out double value)
        && value == 0
            ? 0
        : 1;

    private void Add(int from, int to, double weight, bool given, int line)
    {
        if (weight > 0)
        {
            edges.Add(new Edge(from, to, weight));
            lines?.Add(line);
            weighted += given ? 1 : 0;
        }
    }

    private string[] Respell(string[] spellings)
    {
        var distinct = new NodeTable(0);
        int[] renumbered = [.. spellings.Select(label => distinct.Add(label))];
        foreach (ref Edge edge in CollectionsMarshal.AsSpan(edges))
        {
            edge = new Edge(renumbered[edge.Source], renumbered[edge.Target], edge.Weight);
        }

        return [.. distinct.Labels];
    }

    private void NoteWeights()
    {
        if (zeros > 0)
        {
            source.Note($"dropped {Wording.Count(zeros, "edge")} of weight 0; the nodes stay");
        }

        if (weighted > 0 && options.Unweighted)
        {
            source.Note($"ignored the weights of {Wording.Count(weighted, "edge")}");
        }
        else if (weighted > 0 && weighted < edges.Count)
        {
            source.Note($"gave weight 1 to {Wording.Count(edges.Count - weighted, "edge")} without a weight");
        }
    }

    private Graph Create(string[] labels, ReadOnlySpan<Edge> list)
    {
        try
        {
            return new Graph(labels, list);
        }
        catch (InputException error)
        {
            throw source.Error(error.Message);
        }
    }
}
