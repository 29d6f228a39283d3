using System.Text;
using static System.FormattableString;

namespace ScaledNap.Exact.Milp;

/// <summary>
/// The subscripts in the names of variables and rows, in characters that every LP and MPS reader takes.
/// </summary>
internal sealed class MilpNames(Graph graph, bool hasLeaders)
{
    // A row names up to four nodes, and readers take 255 characters.
    private const int MaxLabelLength = 50;

    private readonly string[] nodes = [.. graph.Labels.Select(Escape)];

    public string Node(int node) => nodes[node];

    public string Edge(Edge edge) => $"{nodes[edge.Source]}_{nodes[edge.Target]}";

    /// <summary>The community's leader, or else its number from 1.</summary>
    public string Community(int community) => hasLeaders ? nodes[community] : Invariant($"{community + 1}");

    public string Volume(int community, int volume) => Invariant($"{Community(community)}_{volume}");

    /// <summary>
    /// Letters and digits stay, and any other UTF-8 byte becomes a dot and two hex digits. A long label ends in its
    /// node's number.
    /// </summary>
    private static string Escape(string label, int node)
    {
        string escaped = string.Concat(Encoding.UTF8.GetBytes(label).Select(EscapeByte));
        return escaped.Length <= MaxLabelLength ? escaped : Invariant($"{escaped[..MaxLabelLength]}..{node + 1}");
    }

    private static string EscapeByte(byte code) =>
        char.IsAsciiLetterOrDigit((char)code) ? $"{(char)code}" : Invariant($".{code:X2}");
}
