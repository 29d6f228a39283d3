namespace ScaledNap.Solvers.Highs;

/// <summary>Copies a model into HiGHS.</summary>
internal static class HighsModel
{
    /// <summary>HiGHS minimises <paramref name="costFactor"/> times the objective. Returns its status.</summary>
    public static int Pass(nint highs, LinearModel model, double costFactor)
    {
        int[] starts = new int[model.Rows.Count + 1];
        int[] indices = new int[model.TermCount];
        double[] values = new double[model.TermCount];
        int position = 0;
        for (int row = 0; row < model.Rows.Count; row++)
        {
            foreach (Term term in model.TermsOf(row))
            {
                (indices[position], values[position]) = term;
                position++;
            }

            starts[row + 1] = position;
        }

        IReadOnlyList<Variable> variables = model.Variables;
        return HighsApi.PassMip(
            highs,
            variables.Count,
            model.Rows.Count,
            model.TermCount,
            HighsApi.RowWise,
            HighsApi.Minimise,
            offset: 0,
            [.. variables.Select(variable => variable.Objective * costFactor)],
            [.. variables.Select(variable => variable.Lower)],
            [.. variables.Select(variable => variable.Upper)],
            [.. model.Rows.Select(row => row.Lower)],
            [.. model.Rows.Select(row => row.Upper)],
            starts,
            indices,
            values,
            model.HasIntegers ? [.. variables.Select(variable => variable.IsInteger ? 1 : 0)] : null
        );
    }
}
