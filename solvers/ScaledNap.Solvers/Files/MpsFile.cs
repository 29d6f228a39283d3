using static ScaledNap.Solvers.Files.FileLayout;

namespace ScaledNap.Solvers.Files;

/// <summary>The free MPS format, with an OBJSENSE section that asks for the maximum.</summary>
public static class MpsFile
{
    /// <inheritdoc cref="LpFile.Write"/>
    public static void Write(LinearModel model, TextWriter writer)
    {
        var layout = new FileLayout(model);
        writer.WriteLine("NAME model");
        writer.WriteLine("OBJSENSE");
        writer.WriteLine("    MAX");
        writer.WriteLine("ROWS");
        writer.WriteLine($" N  {ObjectiveName}");
        foreach (FileRow row in layout.Rows)
        {
            writer.WriteLine($" {row.Sense}  {row.Name}");
        }

        WriteColumns(model, layout, writer);
        writer.WriteLine("RHS");
        foreach (FileRow row in layout.Rows.Where(row => row.Limit != 0))
        {
            writer.WriteLine($"    RHS  {row.Name}  {Number(row.Limit)}");
        }

        // Both bounds are always written, because readers disagree on the defaults of an integer.
        writer.WriteLine("BOUNDS");
        foreach ((Variable variable, string name) in model.Variables.Zip(layout.VariableNames))
        {
            writer.WriteLine(
                double.IsFinite(variable.Lower) ? $" LO BOUND  {name}  {Number(variable.Lower)}" : $" MI BOUND  {name}"
            );
            writer.WriteLine(
                double.IsFinite(variable.Upper) ? $" UP BOUND  {name}  {Number(variable.Upper)}" : $" PL BOUND  {name}"
            );
        }

        writer.WriteLine("ENDATA");
    }

    private static void WriteColumns(LinearModel model, FileLayout layout, TextWriter writer)
    {
        List<(string Row, double Coefficient)>[] columns =
        [
            .. model.Variables.Select(variable => new List<(string, double)> { (ObjectiveName, variable.Objective) }),
        ];
        foreach (FileRow row in layout.Rows)
        {
            foreach (Term term in model.TermsOf(row.Index))
            {
                columns[term.Variable].Add((row.Name, term.Coefficient));
            }
        }

        writer.WriteLine("COLUMNS");
        bool isInteger = false;
        for (int index = 0; index < columns.Length; index++)
        {
            Mark(model.Variables[index].IsInteger);
            foreach ((string row, double coefficient) in columns[index])
            {
                writer.WriteLine($"    {layout.VariableNames[index]}  {row}  {Number(coefficient)}");
            }
        }

        Mark(false);

        void Mark(bool integersFollow)
        {
            if (integersFollow != isInteger)
            {
                writer.WriteLine($"    MARKER  'MARKER'  '{(integersFollow ? "INTORG" : "INTEND")}'");
                isInteger = integersFollow;
            }
        }
    }
}
