using System.Runtime.InteropServices;
using ScaledNap.Exact.Columns;
using ScaledNap.Proofs.Kernel;
using ScaledNap.Rules;
using ScaledNap.Solvers;

namespace ScaledNap.Exact.BranchAndPrice.Masters;

/// <summary>
/// The set-partitioning master: max Σ f(C)·x_C, with Σ_{C ∋ j} x_C = 1 for each node and Σ a(C)·x_C ≤ b for each
/// cut. Variable i is column i; the rows are the nodes, then the cuts, and last any on the count Σ x_C.
/// </summary>
internal static class MasterModel
{
    /// <summary>The nodes' rows are written as <see cref="AnchoredRows"/>, against the incumbent.</summary>
    public static LinearModel Relaxation(
        IReadOnlyList<Column> columns,
        IReadOnlyList<PricedSet> cuts,
        int[] anchorOf,
        double scale,
        Settings settings
    )
    {
        var model = new LinearModel();
        var rows = new AnchoredRows(
            settings.Uses(Mechanism.Anchors) ? anchorOf : [.. Enumerable.Range(0, anchorOf.Length)]
        );
        foreach (Column column in columns)
        {
            int variable = model.AddVariable(0, double.PositiveInfinity, scale * column.Value);
            rows.AddColumn(variable, column.Nodes);
        }

        rows.AddSums(model);
        AddRows(model, rows.OfNodes, 1);
        if (rows.OfUsedAnchors.Any())
        {
            long terms = model.TermCount + rows.OfUsedAnchors.Sum(row => row.Count);
            settings.Count(Mechanism.Anchors, work: 0, found: columns.Sum(column => (long)column.Nodes.Length) - terms);
        }

        AddCuts(model, columns, cuts, anchorOf.Length);
        AddRows(model, rows.OfUsedAnchors, 0);
        return model;
    }

    /// <summary>
    /// Each community too many or too few costs a fine, so that the LP has a solution. The row's dual is the fee.
    /// </summary>
    public static void AddCount(LinearModel model, int columns, Limits limits, double fine)
    {
        List<Term> row = [.. Enumerable.Range(0, columns).Select(variable => new Term(variable, 1))];
        row.Add(new Term(model.AddVariable(0, double.PositiveInfinity, -fine), -1));
        row.Add(new Term(model.AddVariable(0, double.PositiveInfinity, -fine), 1));

        double most = limits.Most < int.MaxValue ? limits.Most : double.PositiveInfinity;
        model.AddRow(limits.Fewest > 0 ? limits.Fewest : double.NegativeInfinity, most, CollectionsMarshal.AsSpan(row));
    }

    private static void AddRows(LinearModel model, IEnumerable<List<Term>> rows, double total)
    {
        foreach (List<Term> row in rows)
        {
            model.AddRow(total, total, CollectionsMarshal.AsSpan(row));
        }
    }

    private static void AddCuts(
        LinearModel model,
        IReadOnlyList<Column> columns,
        IReadOnlyList<PricedSet> cuts,
        int nodeCount
    )
    {
        if (cuts.Count == 0)
        {
            return;
        }

        List<Term>[] rows = [.. cuts.Select(_ => new List<Term>())];
        var prices = new Prices(new double[nodeCount], cuts);
        for (int variable = 0; variable < columns.Count; variable++)
        {
            foreach ((int set, int times) in prices.Payments(columns[variable].Nodes))
            {
                rows[set].Add(new Term(variable, times));
            }
        }

        for (int set = 0; set < rows.Length; set++)
        {
            model.AddRow(double.NegativeInfinity, cuts[set].Capacity, CollectionsMarshal.AsSpan(rows[set]));
        }
    }
}
