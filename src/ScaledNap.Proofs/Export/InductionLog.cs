using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Proofs.Export;

/// <summary>
/// The steps of one induction. Threads clear roots in any order, but all see the same nodes until the next one leaves,
/// so the roots are listed then, by their numbers.
/// </summary>
internal sealed class InductionLog(Case whole)
{
    private readonly List<byte[]> lines =
    [
        new StepWriter().Start(StepNames.Induction).Number(whole.Low).Number(whole.High).End().Take(),
    ];
    private readonly ConcurrentDictionary<int, byte[]> unlisted = [];
    private readonly Dictionary<int, int> lineOfRoot = [];
    private readonly List<int> leavers = [];

    public void Cleared(int root, byte[] steps) => unlisted[root] = steps;

    /// <summary>A node that is idle needs no proof as a root, so one that it has is left out.</summary>
    public void Left(int node, bool isIdle)
    {
        ListRoots();
        leavers.Add(node);
        if (isIdle && lineOfRoot.TryGetValue(node, out int line))
        {
            lines[line] = [];
        }
    }

    public byte[][] ToLines()
    {
        ListLeavers();
        return [.. lines, new StepWriter().Start(StepNames.Done).End().Take()];
    }

    private void ListRoots()
    {
        if (unlisted.IsEmpty)
        {
            return;
        }

        ListLeavers();
        foreach (int root in unlisted.Keys.Order())
        {
            lineOfRoot[root] = lines.Count;
            lines.Add(unlisted[root]);
        }

        unlisted.Clear();
    }

    private void ListLeavers()
    {
        if (leavers.Count > 0)
        {
            ReadOnlySpan<int> nodes = CollectionsMarshal.AsSpan(leavers);
            lines.Add(new StepWriter().Start(StepNames.Leave).Numbers(nodes).End().Take());
            leavers.Clear();
        }
    }
}
