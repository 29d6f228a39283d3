using Google.OrTools.Sat;

namespace ScaledNap.Solvers.OrTools;

/// <summary>
/// A model in CP-SAT's integers. With its own scaling of a fractional objective, CP-SAT can report a useless bound.
/// </summary>
internal sealed class CpSatModel
{
    // Sums below 2^53 are exact in the doubles that CP-SAT reports them in.
    private const int ObjectiveBits = 52;
    private const double LargestNumber = 1L << ObjectiveBits;

    private readonly LinearModel model;
    private readonly double scale;
    private readonly double roundingError;

    public CpSatModel(LinearModel model, IReadOnlyList<double>? start)
    {
        _ = OrToolsLibrary.Load();
        this.model = model;
        double range = model.Variables.Sum(variable => Math.Abs(variable.Objective) * Reach(variable));
        scale = range == 0 ? 1 : Math.ScaleB(1, Math.Min(1000, ObjectiveBits - 1 - Math.ILogB(range)));
        CpModelProto proto = Native.Model;

        // CP-SAT minimises, and reports scaling_factor times the objective.
        proto.Objective = new CpObjectiveProto { ScalingFactor = -1 };
        foreach ((int index, Variable variable) in model.Variables.Index())
        {
            proto.Variables.Add(
                new IntegerVariableProto
                {
                    Domain = { (long)Math.Ceiling(variable.Lower), (long)Math.Floor(variable.Upper) },
                }
            );
            double rounded = Reach(variable) == 0 ? 0 : Math.Round(variable.Objective * scale);
            roundingError += Math.Abs(variable.Objective - rounded / scale) * Reach(variable);
            proto.Objective.Vars.Add(index);
            proto.Objective.Coeffs.Add(-(long)rounded);
        }

        for (int row = 0; row < model.Rows.Count; row++)
        {
            proto.Constraints.Add(new ConstraintProto { Linear = Translate(row) });
        }

        if (start is not null)
        {
            proto.SolutionHint = new PartialVariableAssignment
            {
                Vars = { Enumerable.Range(0, start.Count) },
                Values = { start.Select(value => (long)Math.Round(value)) },
            };
        }
    }

    public CpModel Native { get; } = new();

    /// <summary>The unrounded objective.</summary>
    public double ObjectiveOf(double[] values) =>
        model.Variables.Zip(values, (variable, value) => variable.Objective * value).Sum();

    /// <summary>A bound on the unrounded objective, from one on the rounded.</summary>
    public double BoundOf(double nativeBound) => nativeBound / scale + roundingError;

    private static double Reach(Variable variable) =>
        variable.IsInteger
        && Math.Max(Math.Abs(variable.Lower), Math.Abs(variable.Upper)) is <= LargestNumber and var reach
            ? reach
            : throw new SolverException(
                "CP-SAT takes only bounded integer variables, and solves no LP; choose another solver"
            );

    private LinearConstraintProto Translate(int row)
    {
        // The conversions turn ±∞ into the extreme longs, which is how CP-SAT writes it.
        var linear = new LinearConstraintProto
        {
            Domain = { (long)Math.Ceiling(model.Rows[row].Lower), (long)Math.Floor(model.Rows[row].Upper) },
        };
        foreach ((int variable, double coefficient) in model.TermsOf(row))
        {
            linear.Vars.Add(variable);
            linear.Coeffs.Add(
                double.IsInteger(coefficient) && Math.Abs(coefficient) <= LargestNumber
                    ? (long)coefficient
                    : throw new SolverException("CP-SAT takes only whole coefficients in rows; choose another solver")
            );
        }

        return linear;
    }
}
