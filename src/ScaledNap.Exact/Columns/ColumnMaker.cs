using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.Columns;

/// <summary>Turns node sets into columns, and prices them. One thread at a time.</summary>
internal sealed class ColumnMaker(Network network)
{
    private const byte Absent = 0;
    private const byte Waiting = 1;
    private const byte Visited = 2;

    private readonly byte[] state = new byte[network.NodeCount];
    private readonly int[] part = new int[network.NodeCount];

    /// <summary>
    /// Adds a column for each connected part of the set. The parts gain at least as much as the whole.
    /// </summary>
    public void AddParts(ReadOnlySpan<int> nodes, List<Column> columns)
    {
        Mark(nodes, Waiting);
        foreach (int first in nodes)
        {
            if (state[first] != Waiting)
            {
                continue;
            }

            (int size, double value) = VisitPart(first);
            int[] members = size == nodes.Length ? nodes.ToArray() : part[..size];
            Array.Sort(members);
            columns.Add(new Column(members, value));
        }

        Mark(nodes, Absent);
    }

    public List<Column> SingleNodes()
    {
        var singles = new List<Column>(network.NodeCount);
        for (int node = 0; node < network.NodeCount; node++)
        {
            AddParts([node], singles);
        }

        return singles;
    }

    /// <summary>Lists in <see cref="part"/> the waiting nodes that this one is connected to, breadth first.</summary>
    private (int Size, double Value) VisitPart(int first)
    {
        Adjacency links = network.Links;
        part[0] = first;
        state[first] = Visited;
        int size = 1;
        double volume = 0;
        double cut = 0;
        for (int position = 0; position < size; position++)
        {
            int node = part[position];
            volume += network.Strengths[node];
            for (int arc = links.Offsets[node]; arc < links.Offsets[node + 1]; arc++)
            {
                int other = links.Neighbours[arc];
                cut += state[other] == Absent ? links.Weights[arc] : 0;
                if (state[other] == Waiting)
                {
                    state[other] = Visited;
                    part[size] = other;
                    size++;
                }
            }
        }

        return (size, network.Value(volume, cut));
    }

    private void Mark(ReadOnlySpan<int> nodes, byte mark)
    {
        foreach (int node in nodes)
        {
            state[node] = mark;
        }
    }
}
