using System.Runtime.InteropServices;

namespace ScaledNap.Solvers;

/// <summary>
/// A linear or mixed-integer programme to maximise. Several threads may solve one model while none changes it.
/// </summary>
public sealed class LinearModel
{
    private readonly List<Variable> variables = [];
    private readonly List<Row> rows = [];
    private readonly List<Term> terms = [];
    private readonly List<int> rowStarts = [0];

    // Where each variable last stood in terms, so that a repeat within a row is found without a search.
    private readonly List<int> lastPositions = [];

    /// <summary>The variables, in the order of their indices.</summary>
    public IReadOnlyList<Variable> Variables => variables;

    /// <summary>The rows, in the order of their indices.</summary>
    public IReadOnlyList<Row> Rows => rows;

    /// <summary>The number of terms in all rows.</summary>
    public int TermCount => terms.Count;

    /// <summary>Whether any variable is an integer.</summary>
    public bool HasIntegers { get; private set; }

    /// <summary>
    /// Adds a variable with lower ≤ value ≤ upper, and returns its index. Either bound may be infinite.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The bounds admit no number, or the objective coefficient is not finite.
    /// </exception>
    public int AddVariable(
        double lower,
        double upper,
        double objective = 0,
        bool isInteger = false,
        string? name = null
    )
    {
        CheckRange(lower, upper);
        if (!double.IsFinite(objective))
        {
            throw new ArgumentException("an objective coefficient must be finite", nameof(objective));
        }

        variables.Add(new Variable(lower, upper, objective, isInteger, name));
        lastPositions.Add(-1);
        HasIntegers |= isInteger;
        return variables.Count - 1;
    }

    /// <summary>
    /// Adds the row lower ≤ Σ terms ≤ upper, and returns its index. Terms of the same variable are added up.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The limits admit no number, a variable is unknown, or a coefficient is not finite.
    /// </exception>
    public int AddRow(double lower, double upper, ReadOnlySpan<Term> sum, string? name = null)
    {
        CheckRange(lower, upper);
        foreach (Term term in sum)
        {
            if ((uint)term.Variable >= (uint)variables.Count || !double.IsFinite(term.Coefficient))
            {
                throw new ArgumentException(
                    "a term needs a variable of this model and a finite coefficient",
                    nameof(sum)
                );
            }
        }

        foreach (Term term in sum)
        {
            int position = lastPositions[term.Variable];
            if (position >= rowStarts[^1])
            {
                terms[position] = term with { Coefficient = terms[position].Coefficient + term.Coefficient };
            }
            else if (term.Coefficient != 0)
            {
                lastPositions[term.Variable] = terms.Count;
                terms.Add(term);
            }
        }

        rowStarts.Add(terms.Count);
        rows.Add(new Row(lower, upper, name));
        return rows.Count - 1;
    }

    /// <summary>The terms of a row, each variable at most once.</summary>
    public ReadOnlySpan<Term> TermsOf(int row) => CollectionsMarshal.AsSpan(terms)[rowStarts[row]..rowStarts[row + 1]];

    /// <summary>A copy in which every variable is continuous: the LP relaxation.</summary>
    public LinearModel Relax()
    {
        LinearModel relaxed = Copy();
        relaxed.variables.Clear();
        relaxed.variables.AddRange(variables.Select(variable => variable with { IsInteger = false }));
        relaxed.HasIntegers = false;
        return relaxed;
    }

    internal LinearModel Copy()
    {
        var copy = new LinearModel { HasIntegers = HasIntegers };
        copy.variables.AddRange(variables);
        copy.rows.AddRange(rows);
        copy.terms.AddRange(terms);
        copy.rowStarts.AddRange(rowStarts.Skip(1));
        copy.lastPositions.AddRange(lastPositions);
        return copy;
    }

    private static void CheckRange(double lower, double upper)
    {
        if (!(lower <= upper) || double.IsPositiveInfinity(lower) || double.IsNegativeInfinity(upper))
        {
            throw new ArgumentException(FormattableString.Invariant($"no number lies between {lower} and {upper}"));
        }
    }
}
