using ScaledNap.Formats.Sources;
using ScaledNap.Formats.Tables;

namespace ScaledNap.Formats.Graphs;

/// <summary>Cytoscape's SIF: a node alone, or with a kind of interaction and one or more partners.</summary>
internal static class SifReader
{
    public static void Read(GraphBuilder builder)
    {
        SourceText source = builder.Source;

        // One tab anywhere makes spaces part of the labels.
        var dialect = new TableDialect(source.Bytes.Contains((byte)'\t') ? '\t' : ' ');
        var kinds = new NodeTable(0);
        using var rows = new TableRows(source, dialect);
        if (builder.Options.Header == true)
        {
            rows.Next();
        }

        for (Cells cells = rows.Cells; rows.Next(); )
        {
            if (cells.Width == 2 || cells[0].IsEmpty)
            {
                throw source.Error(rows.Line, "expected a node, a kind of interaction and at least one partner");
            }

            int node = builder.Nodes.Add(cells[0]);
            for (int column = 2; column < cells.Width; column++)
            {
                if (!cells[column].IsEmpty)
                {
                    kinds.Add(cells[1]);
                    builder.AddEdge(node, builder.Nodes.Add(cells[column]), "", rows.Line);
                }
            }
        }

        if (kinds.Count > 1)
        {
            source.Note($"read {kinds.Count} kinds of interaction as one graph: {Wording.List(kinds.Labels)}");
        }
    }
}
