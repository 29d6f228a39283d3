using ScaledNap.Exact.Columns;
using ScaledNap.Exact.Pricing.Rules.Semidefinite;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.Pricing.Cases;

/// <summary>
/// A depth-first search with all that it remembers, so that its course does not depend on the thread that runs it.
/// </summary>
internal sealed class Strand(OpenCase first, float[] load, Embedding? embedding)
{
    /// <summary>The deepest case is last.</summary>
    private readonly List<OpenCase> open = [first];

    /// <summary>
    /// The divided cases above the current one that the semidefinite bound may still be tried on, the shallowest first.
    /// </summary>
    private readonly List<(OpenCase Case, long FlowWorkBefore)> untried = [];

    /// <summary>What the semidefinite bound left at the cases above, the deepest last.</summary>
    private readonly List<(int Depth, Embedding Embedding)> embeddings = embedding is null ? [] : [(-1, embedding)];

    /// <summary>The latest flow on each of the network's arcs, as a fraction of its capacity.</summary>
    public float[] Load { get; } = load;

    /// <summary>Sets that are worth more than their price, or too close to it for the kernel to tell.</summary>
    public List<Column> Found { get; } = [];

    /// <summary>How many of the embeddings, from the shallowest on, have had a case closed below them.</summary>
    private int credited = embedding is null ? 0 : 1;

    public long FlowWork { get; set; }

    public bool IsDone => open.Count == 0;

    public bool CanGoOn => !IsDone && Found.Count == 0;

    /// <summary>
    /// The free nodes of the case that <see cref="Share"/> would give away, or −1. A case that may still be closed from
    /// above stays.
    /// </summary>
    public int ShareableSize
    {
        get
        {
            if (open.Count < 2)
            {
                return -1;
            }

            bool mayBeClosedFromAbove = untried.Count > 0 && open[0].Depth > untried[0].Case.Depth;
            return mayBeClosedFromAbove ? -1 : open[0].Case.Free.Length;
        }
    }

    /// <summary>The shallowest untried case, and what flows have spent below it.</summary>
    public (Case Case, long Spent)? Overdue =>
        untried.Count == 0 ? null : (untried[0].Case.Case, FlowWork - untried[0].FlowWorkBefore);

    public OpenCase Next()
    {
        OpenCase next = open[^1];
        open.RemoveAt(open.Count - 1);
        return next;
    }

    /// <summary>The first half is searched first.</summary>
    public void Divide(OpenCase whole, (Case First, Case Second) halves, bool mayRelax)
    {
        open.Add(whole with { Case = halves.Second, Depth = whole.Depth + 1 });
        open.Add(whole with { Case = halves.First, Depth = whole.Depth + 1 });
        if (mayRelax)
        {
            untried.Add((whole, FlowWork));
        }
    }

    public void Continue(OpenCase whole, Case narrowed) =>
        open.Add(whole with { Case = narrowed, Depth = whole.Depth + 1 });

    /// <summary>
    /// Forgets the cases above whose search has ended. Returns how many of them flows finished after a try in vain.
    /// </summary>
    public int Climb()
    {
        int depth = IsDone ? 0 : open[^1].Depth;
        int wasted = 0;
        while (untried.Count > 0 && untried[^1].Case.Depth >= depth)
        {
            untried.RemoveAt(untried.Count - 1);
        }

        while (embeddings.Count > 0 && embeddings[^1].Depth >= depth)
        {
            if (embeddings.Count > credited)
            {
                wasted++;
            }

            embeddings.RemoveAt(embeddings.Count - 1);
        }

        credited = Math.Min(credited, embeddings.Count);
        return wasted;
    }

    public void CreditAbove() => credited = embeddings.Count;

    /// <summary>Takes the case of <see cref="Overdue"/> off the untried ones.</summary>
    public OpenCase TakeOverdue()
    {
        OpenCase overdue = untried[0].Case;
        untried.RemoveAt(0);
        return overdue;
    }

    /// <summary>Gives up the search below the case that <see cref="TakeOverdue"/> returned.</summary>
    public void DropBelow(int depth)
    {
        untried.Clear();
        while (open.Count > 0 && open[^1].Depth > depth)
        {
            open.RemoveAt(open.Count - 1);
        }
    }

    public Embedding? EmbeddingAbove(int depth) => embeddings.FindLast(entry => entry.Depth < depth).Embedding;

    public void Remember(int depth, Embedding embedding) => embeddings.Add((depth, embedding));

    /// <summary>Hands the shallowest open case, which is likely the largest, to a new strand.</summary>
    public Strand Share()
    {
        var other = new Strand(open[0], [.. Load], EmbeddingAbove(open[0].Depth));
        open.RemoveAt(0);
        return other;
    }
}
