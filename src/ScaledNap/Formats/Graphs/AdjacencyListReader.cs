using ScaledNap.Formats.Tables;

namespace ScaledNap.Formats.Graphs;

/// <summary>One row per node: its label, then its neighbours, as networkx's <c>write_adjlist</c> has them.</summary>
internal static class AdjacencyListReader
{
    public static void Read(TableDialect dialect, GraphBuilder builder)
    {
        using var rows = new TableRows(builder.Source, dialect);
        if (builder.Options.Header == true)
        {
            rows.Next();
        }

        for (Cells cells = rows.Cells; rows.Next(); )
        {
            if (rows.Attributes is not null || cells[0].TrimEnd(':').IsEmpty)
            {
                throw builder.Source.Error(
                    rows.Line,
                    "expected a label and its neighbours; if this is networkx's multiline form, "
                        + "write it with write_edgelist instead"
                );
            }

            int node = builder.Nodes.Add(cells[0] is [.., ':'] && !rows.HasQuotes ? cells[0][..^1] : cells[0]);
            for (int column = 1; column < cells.Width; column++)
            {
                if (!cells[column].IsEmpty)
                {
                    builder.AddEdge(node, builder.Nodes.Add(cells[column]), "", rows.Line);
                }
            }
        }
    }
}
