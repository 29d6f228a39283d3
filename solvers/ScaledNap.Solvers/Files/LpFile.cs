using static ScaledNap.Solvers.Files.FileLayout;

namespace ScaledNap.Solvers.Files;

/// <summary>The CPLEX LP format, which reads like algebra.</summary>
public static class LpFile
{
    private const int LineWidth = 120;

    /// <summary>
    /// Writes the model with numbers that read back as the same doubles. If a name is missing, repeated or unfit for
    /// the format, all variables are numbered x1, x2, …, or all rows r1, r2, … A row with two limits is written as two
    /// rows.
    /// </summary>
    /// <exception cref="ArgumentException">The model has no variable.</exception>
    public static void Write(LinearModel model, TextWriter writer)
    {
        var layout = new FileLayout(model);
        string[] names = layout.VariableNames;
        writer.WriteLine("Maximize");
        Term[] objective =
        [
            .. model
                .Variables.Select((variable, index) => new Term(index, variable.Objective))
                .Where(term => term.Coefficient != 0),
        ];
        WriteWrapped(writer, [$"{ObjectiveName}:", .. Sum(objective, names)]);

        writer.WriteLine("Subject To");
        foreach (FileRow row in layout.Rows)
        {
            string sense = row.Sense switch
            {
                'E' => "=",
                'G' => ">=",
                _ => "<=",
            };
            WriteWrapped(
                writer,
                [$"{row.Name}:", .. Sum([.. model.TermsOf(row.Index)], names), $"{sense} {Number(row.Limit)}"]
            );
        }

        writer.WriteLine("Bounds");
        foreach ((Variable variable, string name) in model.Variables.Zip(names))
        {
            writer.WriteLine($" {Limit(variable.Lower)} <= {name} <= {Limit(variable.Upper)}");
        }

        if (model.HasIntegers)
        {
            writer.WriteLine("General");
            WriteWrapped(writer, names.Where((_, index) => model.Variables[index].IsInteger));
        }

        writer.WriteLine("End");
    }

    private static string Limit(double value) =>
        double.IsFinite(value) ? Number(value)
        : value > 0 ? "+inf"
        : "-inf";

    // The format has no empty sum.
    private static IEnumerable<string> Sum(Term[] terms, string[] names) =>
        from term in terms.DefaultIfEmpty(new Term(0, 0))
        let size = Math.Abs(term.Coefficient)
        select $"{(term.Coefficient < 0 ? '-' : '+')} {(size == 1 ? "" : Number(size) + " ")}{names[term.Variable]}";

    private static void WriteWrapped(TextWriter writer, IEnumerable<string> pieces)
    {
        int width = 0;
        foreach (string piece in pieces)
        {
            if (width > 0 && width + piece.Length >= LineWidth)
            {
                writer.WriteLine();
                writer.Write("  ");
                width = 2;
            }

            writer.Write(' ');
            writer.Write(piece);
            width += piece.Length + 1;
        }

        writer.WriteLine();
    }
}
