using System.Text.Json;
using ScaledNap.Exact;
using ScaledNap.Validation;

namespace ScaledNap.Cli.Output;

/// <summary>What a result says of a MILP solver's own search.</summary>
internal static class MilpText
{
    private const string Unknown = "-";

    public static string Count(long? nodes) => nodes is long known ? $"{known}" : Unknown;

    public static string Score(double? value) => value is double known ? TextOutput.Score(known) : Unknown;

    /// <summary>The cap is the limit on communities, or null if it leaves out no partition.</summary>
    public static (string, string)[] Facts(MilpSearch search, int? cap)
    {
        string scope = cap is null || search.Bound is null ? "" : $" (for partitions of at most {cap} communities)";
        return
        [
            ("solver", search.Solver),
            ("solver's bound", Score(search.Bound) + scope),
            ("solver's nodes", Count(search.Nodes)),
        ];
    }

    public static void WriteMilp(this Utf8JsonWriter json, MilpSearch search)
    {
        json.WriteStartObject("milp");
        json.WriteString("solver", search.Solver);
        json.WriteOptional("nodes", search.Nodes);
        json.WriteOptional("objective", search.Objective);
        json.WriteOptional("bound", search.Bound);
        json.WriteEndObject();
    }
}
