using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using ScaledNap.Proofs.Export;

namespace ScaledNap.Proofs.Kernel;

/// <summary>
/// Lemma 9: with any triangles added, and any diagonal, the quadratic form equals bound − zᵀAz.
/// A Cholesky factorisation that runs to its end shows zᵀAz ≥ 0, up to an error that is added to the bound.
/// </summary>
internal sealed class SemidefiniteRule(CaseTerms terms)
{
    private readonly QuadraticForm form = new(terms);
    private readonly sbyte[] decisions = new sbyte[terms.Network.NodeCount];
    private readonly TiledCholesky matrix = new();
    private TiledCholesky.ColumnWriter? writeProducts;

    /// <summary>Those beside the product of the volumes.</summary>
    private Product[] products = [];

    /// <summary>Those of the next step.</summary>
    public SizeProducts Sizes { get; set; } = SizeProducts.None;

    /// <summary>Those of the next step.</summary>
    public SetCharge[] Charges { get; set; } = [];

    /// <summary>
    /// Null if A does not factorise, which proves nothing. Otherwise closes the case if the bound is not positive, or
    /// returns it with each choice for a node ruled out that makes zᵀAz as large as the bound.
    /// </summary>
    public Case? Apply(ReadOnlySpan<Triangle> triangles, ReadOnlySpan<double> diagonal)
    {
        Case current = terms.Case;
        double bound = Bound(triangles, diagonal);
        if (bound <= 0)
        {
            current.Close(End(Record(triangles, diagonal)));
            return current;
        }

        if (!double.IsFinite(bound))
        {
            return null;
        }

        ReadOnlySpan<sbyte> forced = Decide(bound);
        byte[][]? lines = End(Record(triangles, diagonal)?.Decisions(forced));
        return current.Narrow(forced, current.Low, current.High, lines);
    }

    /// <summary>Takes a step of an exported proof, which closes the case unless it states decisions.</summary>
    public Case Follow(ReadOnlySpan<Triangle> triangles, ReadOnlySpan<double> diagonal, sbyte[]? stated)
    {
        const string NotShown = "a semidefinite bound does not show what its step states";
        Case current = terms.Case;
        double bound = Bound(triangles, diagonal);
        RejectedException.Unless(double.IsFinite(bound), NotShown);
        if (stated is null)
        {
            RejectedException.Unless(bound <= 0, NotShown);
            current.Close();
            return current;
        }

        ReadOnlySpan<sbyte> forced = bound <= 0 ? stated : Decide(bound);
        for (int node = 0; node < terms.Size; node++)
        {
            RejectedException.Unless(stated[node] == 0 || stated[node] == forced[node], NotShown);
        }

        return current.Narrow(stated, current.Low, current.High);
    }

    private byte[][]? End(StepWriter? line) =>
        line
            ?.Extra(StepNames.Least, Sizes.Least)
            .Extra(StepNames.Most, Sizes.Most)
            .Extra(StepNames.Charges, Array.ConvertAll(Charges, charge => charge.ToNumbers()))
            .ToLines();

    private StepWriter? Record(ReadOnlySpan<Triangle> triangles, ReadOnlySpan<double> diagonal)
    {
        if (terms.Case.Record(StepNames.Semidefinite) is not StepWriter line)
        {
            return null;
        }

        line.Number(terms.Case.Low).Number(terms.Case.High).Numbers(diagonal[..(terms.Size + 1)]).OpenList();
        foreach ((int first, int second, int third, float secondSign, float thirdSign, float multiplier) in triangles)
        {
            if (multiplier > 0)
            {
                line.Numbers<double>([first, second, third, secondSign, thirdSign, multiplier]);
            }
        }

        return line.CloseList();
    }

    /// <summary>β with all errors, or infinity if A does not factorise.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Bound(ReadOnlySpan<Triangle> triangles, ReadOnlySpan<double> diagonal)
    {
        form.Load();
        products = form.Imbalance is Product square ? [square, .. Sizes.On(terms)] : [.. Sizes.On(terms)];
        int size = form.Anchor + 1;
        matrix.Fill(size, writeProducts ??= WriteProducts);
        double bound = form.Constant;
        double trace = 0;
        double multipliers = 0;
        for (int row = 0; row < size; row++)
        {
            matrix[row, row] = diagonal[row];
            bound += diagonal[row] + form.Volume[row] * form.Factor[row];
            trace += Math.Abs(diagonal[row]);
        }

        foreach (Product product in products)
        {
            bound += product.Left.Zip(product.Right, (left, right) => left * right).Sum();
        }

        for (int node = 0; node < terms.Size; node++)
        {
            AddProduct(node, form.Anchor, form.Linear[node]);
        }

        for (int edge = 0; edge < terms.EdgeCount; edge++)
        {
            AddProduct(terms.Tail[edge], terms.Head[edge], terms.Weight[edge] / 2);
        }

        foreach ((int first, int second, int third, float secondSign, float thirdSign, float multiplier) in triangles)
        {
            RejectedException.Unless(
                multiplier >= 0 && Math.Abs(secondSign) == 1 && Math.Abs(thirdSign) == 1,
                "a triangle has a negative multiplier, or a sign that is not ±1"
            );
            AddProduct(first, second, multiplier * secondSign);
            AddProduct(first, third, multiplier * thirdSign);
            AddProduct(second, third, multiplier * secondSign * thirdSign);
            multipliers += multiplier;
        }

        double charged = SubtractCharges();

        // The first error is that of the entries and sums. The second is Lemma 16's, with a row for the border.
        bound = Outward.Up(
            bound + multipliers - charged,
            form.Magnitude + trace + 4 * multipliers + 16 * charged + 2 * products.Sum(product => product.Magnitude),
            2.0 * terms.Additions + triangles.Length + Charges.Length
        );
        bound = Outward.Up(bound, (size + 1) * (trace + Math.Abs(bound)), size);
        return matrix.Factorise() ? bound : double.PositiveInfinity;
    }

    /// <summary>Lemma 23. Returns the constant part, which is left to the caller.</summary>
    private double SubtractCharges()
    {
        SetCharge.Check(Charges, terms.Case);
        double atLow = 1 / terms.Network.CutCost(terms.Case.Low);
        double constant = 0;
        foreach ((UnpaidSet places, double price) in Charges)
        {
            double quarter = atLow * price / 4;
            constant += quarter;
            foreach ((int one, int other, int factor) in places.Products(form.Anchor))
            {
                AddProduct(one, other, -quarter * factor);
            }
        }

        return constant;
    }

    /// <summary>
    /// If A bordered by a = eⱼ ± e_Anchor and 4/bound factorises, then a·z = ±2 implies zᵀAz ≥ bound.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<sbyte> Decide(double bound)
    {
        Span<double> squares = stackalloc double[Strip.Height];
        Span<double> known = stackalloc double[Strip.Height];
        double pivot = matrix[form.Anchor, form.Anchor];
        for (int node = 0; node < terms.Size; node++)
        {
            int at = node % Strip.Height;
            if (at == 0)
            {
                matrix.Border(node, squares, known);
            }

            double ifOut = (-1 - known[at]) / pivot;
            double ifIn = (1 - known[at]) / pivot;
            decisions[node] = 0;
            if (4 / bound - (squares[at] + ifOut * ifOut) > 0)
            {
                decisions[node] = 1;
            }
            else if (4 / bound - (squares[at] + ifIn * ifIn) > 0)
            {
                decisions[node] = -1;
            }
        }

        return decisions.AsSpan(0, terms.Size);
    }

    /// <summary>The entries of A that come from (Volume·z)(Factor·z) and the other products.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteProducts(int firstRow, int column, Span<double> entries)
    {
        ReadOnlySpan<double> volumes = form.Volume.Slice(firstRow, entries.Length);
        ReadOnlySpan<double> factors = form.Factor.Slice(firstRow, entries.Length);
        double volume = form.Volume[column];
        double factor = form.Factor[column];
        for (int at = 0; at < entries.Length; at++)
        {
            entries[at] = -(volumes[at] * factor + factors[at] * volume) / 2;
        }

        foreach ((ImmutableArray<double> left, ImmutableArray<double> right) in products)
        {
            for (int at = 0; at < entries.Length; at++)
            {
                entries[at] -= (left[firstRow + at] * right[column] + right[firstRow + at] * left[column]) / 2;
            }
        }
    }

    /// <summary>Adds coefficient·zᵢ·zⱼ to the form. Only the lower triangle of A is kept.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddProduct(int one, int other, double coefficient)
    {
        RejectedException.Unless(
            one != other && (uint)one <= form.Anchor && (uint)other <= form.Anchor,
            "a triangle does not name three different signs"
        );
        matrix[Math.Max(one, other), Math.Min(one, other)] -= coefficient / 2;
    }
}
