using ScaledNap.Exact.Columns;
using ScaledNap.Solvers;

namespace ScaledNap.Exact.BranchAndPrice.Masters;

/// <summary>
/// The master's rows for the nodes. Most columns differ little from a community of the incumbent, its anchor. Such a
/// column is written as that difference, and one more variable per anchor sums the columns that use it. The LP is the
/// same, with a fraction of the nonzeros.
/// </summary>
internal sealed class AnchoredRows
{
    private const int MinAnchorSize = 6;

    private readonly List<List<int>> anchors;
    private readonly int[] anchorIndex;
    private readonly List<Term>[] nodeRows;
    private readonly List<Term>[] anchorRows;

    // Of the column that is being added: its nodes, how many each anchor has, and the anchors that it already uses.
    private readonly bool[] isHeld;
    private readonly int[] overlap;
    private readonly bool[] isUsed;

    public AnchoredRows(int[] anchorOf)
    {
        anchors = Groups.Of(anchorOf);
        anchorIndex = new int[anchorOf.Length];
        for (int anchor = 0; anchor < anchors.Count; anchor++)
        {
            foreach (int node in anchors[anchor])
            {
                anchorIndex[node] = anchor;
            }
        }

        nodeRows = [.. anchorOf.Select(_ => new List<Term>())];
        anchorRows = [.. anchors.Select(_ => new List<Term>())];
        isHeld = new bool[anchorOf.Length];
        overlap = new int[anchors.Count];
        isUsed = new bool[anchors.Count];
    }

    /// <summary>Each adds up to 1.</summary>
    public IEnumerable<List<Term>> OfNodes => nodeRows;

    /// <summary>Each adds up to 0: the columns that use an anchor, less their sum.</summary>
    public IEnumerable<List<Term>> OfUsedAnchors => anchorRows.Where(row => row.Count > 0);

    public void AddColumn(int variable, int[] nodes)
    {
        foreach (int node in nodes)
        {
            isHeld[node] = true;
            overlap[anchorIndex[node]]++;
        }

        foreach (int node in nodes)
        {
            int anchor = anchorIndex[node];
            if (!SavesTerms(anchor))
            {
                nodeRows[node].Add(new Term(variable, 1));
            }
            else if (!isUsed[anchor])
            {
                Use(anchor, variable);
            }
        }

        foreach (int node in nodes)
        {
            isHeld[node] = false;
            overlap[anchorIndex[node]] = 0;
            isUsed[anchorIndex[node]] = false;
        }
    }

    /// <summary>After the last column, adds a variable for each anchor that is in use.</summary>
    public void AddSums(LinearModel model)
    {
        for (int anchor = 0; anchor < anchors.Count; anchor++)
        {
            if (anchorRows[anchor].Count == 0)
            {
                continue;
            }

            // The sum cannot be negative. A bound that is never reached spares the interior point method a free
            // variable.
            int sum = model.AddVariable(-1, double.PositiveInfinity);
            anchorRows[anchor].Add(new Term(sum, -1));
            foreach (int node in anchors[anchor])
            {
                nodeRows[node].Add(new Term(sum, 1));
            }
        }
    }

    private bool SavesTerms(int anchor)
    {
        int size = anchors[anchor].Count;
        return size >= MinAnchorSize && 2 * overlap[anchor] > size + 1;
    }

    /// <summary>Writes the whole anchor, less the nodes of it that the column lacks.</summary>
    private void Use(int anchor, int variable)
    {
        isUsed[anchor] = true;
        anchorRows[anchor].Add(new Term(variable, 1));
        foreach (int node in anchors[anchor])
        {
            if (!isHeld[node])
            {
                nodeRows[node].Add(new Term(variable, -1));
            }
        }
    }
}
