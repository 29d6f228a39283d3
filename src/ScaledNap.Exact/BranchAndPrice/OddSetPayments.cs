using System.Runtime.InteropServices;
using ScaledNap.Exact.Pricing;

namespace ScaledNap.Exact.BranchAndPrice;

/// <summary>Finds ⌊|C ∩ U|/2⌋ for the odd sets U that a column C meets, without looking at the others.</summary>
internal sealed class OddSetPayments
{
    private readonly int[][] setsOf;
    private readonly int[] held;
    private readonly List<(int Set, int Times)> payments = [];

    public OddSetPayments(IReadOnlyList<int[]> oddSets, int nodeCount)
    {
        held = new int[oddSets.Count];
        setsOf = new int[nodeCount][];
        Array.Fill(setsOf, []);
        for (int set = 0; set < oddSets.Count; set++)
        {
            foreach (int node in oddSets[set])
            {
                setsOf[node] = [.. setsOf[node], set];
            }
        }
    }

    /// <summary>Valid until the next call.</summary>
    public ReadOnlySpan<(int Set, int Times)> Of(Column column)
    {
        payments.Clear();
        if (held.Length == 0)
        {
            return [];
        }

        foreach (int node in column.Nodes)
        {
            foreach (int set in setsOf[node])
            {
                held[set]++;
            }
        }

        foreach (int node in column.Nodes)
        {
            foreach (int set in setsOf[node])
            {
                if (held[set] >= 2)
                {
                    payments.Add((set, held[set] / 2));
                }

                held[set] = 0;
            }
        }

        return CollectionsMarshal.AsSpan(payments);
    }
}
