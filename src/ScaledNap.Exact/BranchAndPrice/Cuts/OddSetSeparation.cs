using System.Collections;
using ScaledNap.Exact.Columns;

namespace ScaledNap.Exact.BranchAndPrice.Cuts;

/// <summary>
/// Finds odd sets U whose row Σ ⌊|C ∩ U|/2⌋·x_C ≤ ⌊|U|/2⌋ the LP breaks. It does so by (1 − Σ x_C)/2, summed over the
/// columns that meet U an odd number of times. Unlike branches, such rows mend fractions in far-apart places without
/// multiplying the proofs.
/// </summary>
internal sealed class OddSetSeparation
{
    private const double MaxOddShare = 0.9;
    private const int MaxSize = 9;
    private const int MaxUsesOfNode = 2;
    private const int MaxPartners = 30;

    private readonly (Column Column, double Share)[] fractional;

    /// <summary>For each node in a fractional column, the indices of those that hold it.</summary>
    private readonly List<int>[] columnsOf;

    /// <summary>The nodes that the sets are made of, the heaviest first. A node's rank is its place here.</summary>
    private readonly int[] nodes;

    private OddSetSeparation((Column Column, double Share)[] fractional, double[] strengths)
    {
        this.fractional = fractional;
        columnsOf = new List<int>[strengths.Length];
        for (int index = 0; index < fractional.Length; index++)
        {
            foreach (int node in fractional[index].Column.Nodes)
            {
                columnsOf[node] ??= [];
                columnsOf[node].Add(index);
            }
        }

        // Nodes in the same columns are alike here. The heaviest stands for them, as a column cannot cheaply evade the
        // row by dropping it.
        IEnumerable<int> covered = Enumerable.Range(0, strengths.Length).Where(node => columnsOf[node] is not null);
        IEnumerable<int> heaviestFirst = covered.OrderByDescending(node => strengths[node]);
        nodes = [.. heaviestFirst.DistinctBy(node => KeyOf(columnsOf[node]))];
    }

    public static List<int[]> Find((Column Column, double Share)[] fractional, double[] strengths) =>
        new OddSetSeparation(fractional, strengths).Choose();

    /// <summary>Columns are equal when their numbers are, so one can stand for any set of numbers.</summary>
    private static Column KeyOf(IEnumerable<int> numbers) => new([.. numbers.Order()], 0);

    /// <summary>Takes the best of the broken sets, but only a few at each node.</summary>
    private List<int[]> Choose()
    {
        IEnumerable<Candidate> broken = Triples().Concat(ByElimination()).Where(candidate => candidate.IsBroken);
        IEnumerable<int[]> bestFirst = broken.OrderBy(candidate => candidate.Cost).Select(candidate => candidate.Set);
        var uses = new int[columnsOf.Length];
        var chosen = new List<int[]>();
        foreach (int[] set in bestFirst.DistinctBy(KeyOf))
        {
            if (Array.Exists(set, node => uses[node] >= MaxUsesOfNode))
            {
                continue;
            }

            foreach (int node in set)
            {
                uses[node]++;
            }

            chosen.Add([.. set.Order()]);
        }

        return chosen;
    }

    /// <summary>The broken triples in which a heaviest node shares columns with both others.</summary>
    private List<Candidate> Triples()
    {
        int[][] ranksIn = RanksInColumns();
        var triples = new List<Candidate>();
        var together = new double[nodes.Length];
        var isOdd = new bool[fractional.Length];
        for (int first = 0; first < nodes.Length; first++)
        {
            Array.Clear(together);
            foreach (int index in columnsOf[nodes[first]])
            {
                foreach (int rank in ranksIn[index])
                {
                    together[rank] += fractional[index].Share;
                }
            }

            AddTriplesAt(first, together, isOdd, triples);
        }

        return triples;
    }

    private int[][] RanksInColumns()
    {
        Dictionary<int, int> rankOf = nodes.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        var ranks = new int[fractional.Length][];
        for (int index = 0; index < fractional.Length; index++)
        {
            IEnumerable<int> ranked = fractional[index].Column.Nodes.Where(rankOf.ContainsKey);
            ranks[index] = [.. ranked.Select(node => rankOf[node])];
        }

        return ranks;
    }

    /// <summary>Tries each two of the lighter nodes that are partly with this one.</summary>
    /// <param name="first">The rank of the triples' heaviest node.</param>
    /// <param name="together">By rank, the share of the columns that hold both that node and the first.</param>
    /// <param name="isOdd">Which columns meet the nodes so far an odd number of times: none, before and after.</param>
    /// <param name="triples">Takes the broken ones.</param>
    private void AddTriplesAt(int first, double[] together, bool[] isOdd, List<Candidate> triples)
    {
        IEnumerable<int> lighter = Enumerable.Range(first + 1, nodes.Length - first - 1);
        int[] partners = [.. lighter.Where(rank => together[rank] is > 0.1 and < 0.9).Take(MaxPartners)];
        Toggle(nodes[first], isOdd);
        for (int place = 0; place < partners.Length; place++)
        {
            int second = partners[place];
            Toggle(nodes[second], isOdd);
            double pairShare = 2 - 2 * together[second];
            foreach (int third in partners.AsSpan(place + 1))
            {
                double oddShare = pairShare;
                foreach (int index in columnsOf[nodes[third]])
                {
                    oddShare += isOdd[index] ? -fractional[index].Share : fractional[index].Share;
                }

                if (oddShare < MaxOddShare)
                {
                    triples.Add(new Candidate([nodes[first], nodes[second], nodes[third]], oddShare));
                }
            }

            Toggle(nodes[second], isOdd);
        }

        Toggle(nodes[first], isOdd);
    }

    private void Toggle(int node, bool[] isOdd)
    {
        foreach (int index in columnsOf[node])
        {
            isOdd[index] = !isOdd[index];
        }
    }

    /// <summary>
    /// Gaussian elimination modulo 2, the largest shares first, finds longer sets that those columns all meet evenly.
    /// </summary>
    private IEnumerable<Candidate> ByElimination()
    {
        List<ParityRow> rows = [.. nodes.Select(RowOf)];
        for (int column = 0; column < fractional.Length; column++)
        {
            List<ParityRow> odd = rows.FindAll(row => row.OddColumns[column]);
            ParityRow? pivot = odd.MinBy(row => row.Nodes.Count);
            if (pivot is null)
            {
                continue;
            }

            odd.Remove(pivot);
            rows.Remove(pivot);
            foreach (ParityRow row in odd)
            {
                row.OddColumns.Xor(pivot.OddColumns);
                row.Nodes.SymmetricExceptWith(pivot.Nodes);
                if (row.Nodes.Count is > 1 and <= MaxSize && row.Nodes.Count % 2 == 1)
                {
                    int[] set = [.. row.Nodes];
                    yield return new Candidate(set, OddShareOf(set));
                }
            }
        }
    }

    private ParityRow RowOf(int node)
    {
        var columns = new BitArray(fractional.Length);
        foreach (int index in columnsOf[node])
        {
            columns[index] = true;
        }

        return new ParityRow(columns, [node]);
    }

    private double OddShareOf(int[] set)
    {
        IEnumerable<int> meetings = set.SelectMany(node => columnsOf[node]);
        double oddShare = 0;
        foreach ((int index, int times) in meetings.CountBy(index => index))
        {
            oddShare += times % 2 * fractional[index].Share;
        }

        return oddShare;
    }

    /// <summary>A set, and the share of the columns that meet it an odd number of times.</summary>
    private readonly record struct Candidate(int[] Set, double OddShare)
    {
        public bool IsBroken => OddShare < MaxOddShare;

        /// <summary>Least for a small set that is much broken.</summary>
        public double Cost => Math.Round(OddShare, 2) + 0.05 * Set.Length;
    }

    /// <summary>A set, and the columns that meet it an odd number of times.</summary>
    private sealed class ParityRow(BitArray oddColumns, HashSet<int> nodes)
    {
        public BitArray OddColumns { get; } = oddColumns;

        public HashSet<int> Nodes { get; } = nodes;
    }
}
