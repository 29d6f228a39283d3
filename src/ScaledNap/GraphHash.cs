using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;

namespace ScaledNap;

/// <summary>
/// The content hash that certificates and stores are keyed by. Stored files depend on these exact bytes.
/// </summary>
internal static class GraphHash
{
    public static string Of(Graph graph)
    {
        int[] nodes = graph.NodesByLabel();
        var rank = new int[nodes.Length];
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        Append(hash, nodes.Length);
        for (int position = 0; position < nodes.Length; position++)
        {
            rank[nodes[position]] = position;
            byte[] label = Encoding.UTF8.GetBytes(graph.Labels[nodes[position]]);
            Append(hash, label.Length);
            hash.AppendData(label);
        }

        (int Low, int High, double Weight)[] edges =
        [
            .. graph.Edges.Select(edge =>
                (
                    Math.Min(rank[edge.Source], rank[edge.Target]),
                    Math.Max(rank[edge.Source], rank[edge.Target]),
                    edge.Weight
                )
            ),
        ];
        Array.Sort(edges);
        foreach ((int low, int high, double weight) in edges)
        {
            Append(hash, low);
            Append(hash, high);
            Append(hash, BitConverter.DoubleToInt64Bits(weight));
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }

    private static void Append(IncrementalHash hash, long value)
    {
        Span<byte> bytes = stackalloc byte[sizeof(long)];
        BinaryPrimitives.WriteInt64LittleEndian(bytes, value);
        hash.AppendData(bytes);
    }
}
