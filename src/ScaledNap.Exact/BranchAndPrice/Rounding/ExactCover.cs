using System.Numerics;
using ScaledNap.Exact.Columns;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.BranchAndPrice.Rounding;

/// <summary>
/// The best partition of a small region into given columns, by depth-first search. A partition is worth the region's
/// duals less what its columns lose against them, so a choice that has lost too much is given up.
/// </summary>
internal sealed class ExactCover
{
    private const long MaxWork = 6_000_000;

    private readonly Column[] columns;
    private readonly int[][] placesOf;
    private readonly double[] losses;
    private readonly double[] lossPerNode;

    /// <summary>For each node of the region, the columns that hold it, as bits.</summary>
    private readonly ulong[][] columnsAt;
    private readonly bool[] isCovered;
    private readonly Stack<int> chosen = new();
    private readonly double ceiling;
    private double bestValue = double.NegativeInfinity;

    /// <summary>
    /// The region is the columns' nodes. Its capacity is the most that a partition of it can pay to cuts.
    /// </summary>
    public ExactCover(IEnumerable<Column> candidates, Prices prices, double capacity)
    {
        double Loss(Column column) => Math.Max(0, -column.Gain(prices));
        columns = [.. candidates.OrderBy(column => Loss(column) / column.Nodes.Length)];
        int[] nodes = [.. columns.SelectMany(column => column.Nodes).Distinct().Order()];
        placesOf = Array.ConvertAll(columns, column =>
            Array.ConvertAll(column.Nodes, node => Array.BinarySearch(nodes, node))
        );
        losses = Array.ConvertAll(columns, Loss);
        lossPerNode = Array.ConvertAll(columns, column => Loss(column) / column.Nodes.Length);
        columnsAt = Array.ConvertAll(nodes, _ => new ulong[(columns.Length + 63) / 64]);
        for (int index = 0; index < columns.Length; index++)
        {
            Array.ForEach(placesOf[index], place => columnsAt[place][index / 64] |= 1UL << index);
        }

        isCovered = new bool[nodes.Length];
        ceiling = nodes.Sum(node => prices.Duals[node]) + capacity;
    }

    /// <summary>The best partition found. It is optimal unless the search ran out of work.</summary>
    public Column[] Best { get; private set; } = [];

    public long Work { get; private set; }

    public void Solve()
    {
        var all = new ulong[(columns.Length + 63) / 64];
        Array.Fill(all, ulong.MaxValue);

        // Straying from the best-looking column ever more often finds good partitions long before the search ends.
        for (int strays = 0; Work < MaxWork && !Search(all, 0, 0, strays); strays = 2 * strays + 1) { }
    }

    /// <summary>Returns whether the search below here was complete.</summary>
    private bool Search(ulong[] open, double value, double loss, int strays)
    {
        (int place, double leastLoss) = MostConstrained(open);
        if (place < 0 && leastLoss == 0 && value > bestValue)
        {
            bestValue = value;
            Best = [.. chosen.Select(index => columns[index])];
        }

        if (place < 0 || ceiling - loss - leastLoss <= bestValue + 1e-12 * Math.Abs(ceiling))
        {
            return true;
        }

        bool isComplete = true;
        foreach (int index in OpenColumnsAt(place, open))
        {
            if (strays < 0 || Work > MaxWork)
            {
                return false;
            }

            ulong[] left = Take(index, open);
            isComplete &= Search(left, value + columns[index].Value, loss + losses[index], strays--);
            Array.ForEach(placesOf[chosen.Pop()], freed => isCovered[freed] = false);
        }

        return isComplete;
    }

    /// <summary>
    /// The uncovered node with the fewest open columns, and the least that covering all of them must lose.
    /// </summary>
    private (int Place, double LeastLoss) MostConstrained(ulong[] open)
    {
        int best = -1;
        int fewest = int.MaxValue;
        double leastLoss = 0;
        for (int place = 0; place < isCovered.Length; place++)
        {
            if (isCovered[place])
            {
                continue;
            }

            (int count, int first) = CountOpen(columnsAt[place], open);
            if (count == 0)
            {
                return (-1, double.PositiveInfinity);
            }

            leastLoss += lossPerNode[first];
            if (count < fewest)
            {
                best = place;
                fewest = count;
            }
        }

        Work += 100 + isCovered.Length;
        return (best, leastLoss);
    }

    private (int Count, int First) CountOpen(ulong[] own, ulong[] open)
    {
        int count = 0;
        int first = 0;
        for (int word = own.Length - 1; word >= 0; word--)
        {
            ulong bits = own[word] & open[word];
            count += BitOperations.PopCount(bits);
            first = bits == 0 ? first : 64 * word + BitOperations.TrailingZeroCount(bits);
        }

        Work += 4 + 2 * own.Length;
        return (count, first);
    }

    private IEnumerable<int> OpenColumnsAt(int place, ulong[] open)
    {
        for (int word = 0; word < open.Length; word++)
        {
            for (ulong bits = columnsAt[place][word] & open[word]; bits != 0; bits &= bits - 1)
            {
                yield return 64 * word + BitOperations.TrailingZeroCount(bits);
            }
        }
    }

    private ulong[] Take(int index, ulong[] open)
    {
        ulong[] left = [.. open];
        chosen.Push(index);
        foreach (int place in placesOf[index])
        {
            isCovered[place] = true;
            for (int word = 0; word < left.Length; word++)
            {
                left[word] &= ~columnsAt[place][word];
            }
        }

        Work += placesOf[index].Length * left.Length;
        return left;
    }
}
