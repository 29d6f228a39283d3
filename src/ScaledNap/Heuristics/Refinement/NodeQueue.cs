using System.Runtime.CompilerServices;

namespace ScaledNap.Heuristics.Refinement;

/// <summary>First in, first out, with each index in it at most once.</summary>
internal sealed class NodeQueue(int capacity)
{
    private readonly int[] ring = new int[capacity + 1];
    private readonly bool[] isWaiting = new bool[capacity];
    private int head;
    private int tail;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int node)
    {
        if (!isWaiting[node])
        {
            isWaiting[node] = true;
            ring[tail] = node;
            tail = tail + 1 == ring.Length ? 0 : tail + 1;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryTake(out int node)
    {
        node = ring[head];
        if (head == tail)
        {
            return false;
        }

        isWaiting[node] = false;
        head = head + 1 == ring.Length ? 0 : head + 1;
        return true;
    }
}
