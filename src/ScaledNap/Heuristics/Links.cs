using System.Runtime.CompilerServices;

namespace ScaledNap.Heuristics;

/// <summary>
/// Adds up the weights of some edges by the community at their far end. Clearing costs only as much as was added.
/// </summary>
internal sealed class Links(int communityCount)
{
    private readonly double[] weightTo = new double[communityCount];
    private readonly int[] reached = new int[communityCount + 1];
    private int count;

    /// <summary>In the order in which the edges first reached them.</summary>
    public ReadOnlySpan<int> Communities => reached.AsSpan(0, count);

    public double WeightTo(int community) => weightTo[community];

    public void Add(ReadOnlySpan<int> neighbours, ReadOnlySpan<double> weights, int[] membership)
    {
        (double[] sums, int[] list, int length) = (weightTo, reached, count);
        for (int position = 0; position < neighbours.Length; position++)
        {
            // Whether a community is new is a coin toss to the processor, so the list grows without a branch.
            int community = membership[neighbours[position]];
            double sum = sums[community];
            list[length] = community;
            length += BitConverter.DoubleToInt64Bits(sum) == 0 ? 1 : 0;
            sums[community] = sum + weights[position];
        }

        count = length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Clear()
    {
        foreach (int community in Communities)
        {
            weightTo[community] = 0;
        }

        count = 0;
    }
}
