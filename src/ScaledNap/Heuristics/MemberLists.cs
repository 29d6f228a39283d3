using System.Runtime.CompilerServices;

namespace ScaledNap.Heuristics;

/// <summary>Each community's nodes as a doubly linked list in flat arrays, so that a move costs O(1).</summary>
internal sealed class MemberLists
{
    public const int End = -1;

    private readonly int[] first;
    private readonly (int Previous, int Next)[] chain;

    public MemberLists(int nodeCount) => (first, chain) = (new int[nodeCount], new (int, int)[nodeCount]);

    public int First(int community) => first[community];

    public int Next(int node) => chain[node].Next;

    public bool IsAlone(int node) => chain[node] is (End, End);

    public bool IsEmpty(int community) => first[community] == End;

    /// <summary>Starts afresh, with each list in ascending order.</summary>
    public void Assign(ReadOnlySpan<int> membership)
    {
        Array.Fill(first, End);
        for (int node = membership.Length - 1; node >= 0; node--)
        {
            Add(node, membership[node]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int node, int community)
    {
        int next = first[community];
        chain[node] = (End, next);
        first[community] = node;
        if (next != End)
        {
            chain[next].Previous = node;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(int node, int community)
    {
        (int previous, int next) = chain[node];
        (previous == End ? ref first[community] : ref chain[previous].Next) = next;
        if (next != End)
        {
            chain[next].Previous = previous;
        }
    }
}
