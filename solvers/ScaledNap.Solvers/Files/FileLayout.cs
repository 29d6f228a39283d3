using System.Globalization;
using System.Text.RegularExpressions;

namespace ScaledNap.Solvers.Files;

/// <summary>What LP and MPS files share: names that every reader takes, and rows with one limit each.</summary>
internal sealed partial class FileLayout
{
    public const string ObjectiveName = "objective";

    public FileLayout(LinearModel model)
    {
        if (model.Variables.Count == 0)
        {
            throw new ArgumentException("a model needs a variable", nameof(model));
        }

        VariableNames = Usable([.. model.Variables.Select(variable => variable.Name)], 'x');
        FileRow[] rows = [.. model.Rows.SelectMany(Sides)];
        Rows = [.. rows.Zip(Usable([.. rows.Select(row => row.Name)], 'r'), (row, name) => row with { Name = name })];
    }

    public string[] VariableNames { get; }

    public FileRow[] Rows { get; }

    /// <summary>The shortest text that reads back as the same double. Adding zero turns −0 into 0.</summary>
    public static string Number(double value) => (value + 0.0).ToString("R", CultureInfo.InvariantCulture);

    // A range becomes two rows: LP readers disagree on ranges, and MPS stores upper − lower, which is rounded.
    private static IEnumerable<FileRow> Sides(Row row, int index) =>
        (double.IsFinite(row.Lower), double.IsFinite(row.Upper)) switch
        {
            _ when row.Lower == row.Upper => [new(row.Name ?? "", index, 'E', row.Lower)],
            (true, true) =>
            [
                new($"{row.Name}_lower", index, 'G', row.Lower),
                new($"{row.Name}_upper", index, 'L', row.Upper),
            ],
            (true, false) => [new(row.Name ?? "", index, 'G', row.Lower)],
            (false, true) => [new(row.Name ?? "", index, 'L', row.Upper)],
            (false, false) => [],
        };

    private static string[] Usable(string?[] names, char prefix) =>
        names.All(name => name is not null && Plain().IsMatch(name) && !Reserved().IsMatch(name))
        && names.Distinct().Count() == names.Length
            ? [.. names.Select(name => name!)]
            : [.. names.Select((_, index) => FormattableString.Invariant($"{prefix}{index + 1}"))];

    [GeneratedRegex(@"^[A-Za-z][A-Za-z0-9_.]{0,254}\z")]
    private static partial Regex Plain();

    // Section words of either format, and beginnings that a reader takes for part of a number.
    [GeneratedRegex(
        @"^(e[\de]|inf|nan)|^(e|objective|(max|min)(imi[sz]e|imum)?|subject|such|st|"
            + @"s\.t\.|st\.|bounds?|free|bin(ary|aries)?|gen(erals?)?|integers?|semis?|sos|end|"
            + "name|objsense|rows|columns|rhs|ranges|endata|marker)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Reserved();
}

/// <summary>One side of the model's row <paramref name="Index"/>. The sense is MPS's: E, G or L.</summary>
internal readonly record struct FileRow(string Name, int Index, char Sense, double Limit);
