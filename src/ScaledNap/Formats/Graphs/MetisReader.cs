using ScaledNap.Formats.Sources;
using ScaledNap.Formats.Tables;

namespace ScaledNap.Formats.Graphs;

/// <summary>
/// METIS: a header "nodes edges [fmt [ncon]]", then one line of neighbours per node. A blank line is a node without
/// edges.
/// </summary>
internal sealed class MetisReader(GraphBuilder builder)
{
    private readonly SourceText source = builder.Source;
    private readonly LineReader lines = new(builder.Source);
    private readonly Cells cells = new();

    public void Read()
    {
        while (NextRow() && cells.Count == 0) { }

        int header = lines.Number;
        if (
            cells.ToArray().WholeNumbers() is not [long nodes, long edges, .. var rest]
            || rest is not ([] or [0 or 1 or 10 or 11 or 100 or 101 or 110 or 111, ..])
            || rest.Length > 2
        )
        {
            throw source.Error(
                header,
                "expected a METIS header: nodes, edges, "
                    + "and perhaps a format of three binary digits and a count of node weights"
            );
        }

        // The format's digits say whether there are node sizes, node weights and edge weights.
        long format = rest.FirstOrDefault();
        long nodeValues = (format / 100) + (format / 10 % 10 * (rest is [_, > 0 and long count] ? count : 1));
        builder.DeclareNodes(nodes, header);
        builder.ListsBothDirections = true;
        var arcs = new List<(int From, int To, string Weight, int Line)>();
        long rows = 0;
        for (; NextRow(); rows += rows < nodes || cells.Count > 0 ? 1 : 0)
        {
            if (rows < nodes)
            {
                ReadNeighbours((int)rows, nodeValues, format % 10 == 1, arcs);
            }
        }

        // The last node's blank line may have lost its line end.
        source.CheckCount(header, nodes, rows == nodes - 1 && arcs.Count == 2 * edges ? nodes : rows, "node lines");
        CheckBothEnds(arcs);
        int loops = arcs.Count(arc => arc.From == arc.To);
        source.CheckCount(header, edges, arcs.Count == 2 * edges ? edges : (arcs.Count + loops) / 2, "edges");
        arcs.ForEach(arc => builder.AddEdge(arc.From, arc.To, arc.Weight, arc.Line));
    }

    private bool NextRow()
    {
        while (lines.Next())
        {
            if (!TableRows.IsComment(lines.Text.Trim()))
            {
                cells.Clear();
                return SpacedCells.Split(lines.Text, cells)
                    ? true
                    : throw source.Error(lines.Number, "expected numbers only");
            }
        }

        return false;
    }

    private void ReadNeighbours(int node, long nodeValues, bool weighted, List<(int, int, string, int)> arcs)
    {
        int step = weighted ? 2 : 1;
        if (cells.Count < nodeValues || (cells.Count - nodeValues) % step != 0)
        {
            string weights = weighted ? " and a weight after each neighbour" : "";
            throw source.Error(
                lines.Number,
                $"the header asks for {Wording.Count(nodeValues, "node value")}{weights}, "
                    + $"but the line has {Wording.Count(cells.Count, "number")}"
            );
        }

        for (int column = (int)nodeValues; column < cells.Count; column += step)
        {
            arcs.Add(
                (
                    node,
                    source.Node(cells[column], builder.Nodes.Count, lines.Number),
                    weighted ? cells[column + 1].ToString() : "",
                    lines.Number
                )
            );
        }
    }

    private void CheckBothEnds(List<(int From, int To, string Weight, int Line)> arcs)
    {
        Dictionary<(int, int, string), int> listed = arcs.CountBy(arc => (arc.From, arc.To, arc.Weight)).ToDictionary();
        foreach ((int from, int to, string weight, int line) in arcs)
        {
            if (listed[(from, to, weight)] != listed.GetValueOrDefault((to, from, weight)))
            {
                throw source.Error(
                    line,
                    $"node {from + 1} lists node {to + 1}, "
                        + $"which does not list it back{(weight.Length > 0 ? " with the same weight" : "")}"
                );
            }
        }
    }
}
