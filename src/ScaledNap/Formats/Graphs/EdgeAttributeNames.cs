using ScaledNap.Formats.Sources;
using ScaledNap.Formats.Tables;

namespace ScaledNap.Formats.Graphs;

/// <summary>Watches the attributes of a file's edges, and picks the one that is the weight.</summary>
internal sealed class EdgeAttributeNames(GraphBuilder builder)
{
    private readonly Dictionary<string, (bool IsCandidate, bool IsNumeric)> seen = [];

    /// <summary>Records the attribute, and says whether its value has to be kept.</summary>
    public bool MayBeWeight(string name, string value)
    {
        if (!seen.TryGetValue(name, out (bool IsCandidate, bool IsNumeric) known))
        {
            seen[name] = known = (
                ColumnNames.Weight([name], builder.Options.Weight) is not null,
                Numbers.IsNumber(value.Trim()) || Numbers.Truth(value.Trim()) is not null
            );
        }

        return known.IsCandidate;
    }

    public string? Choose(IEnumerable<string> declared)
    {
        string[] names = [.. seen.Keys.Union(declared)];
        string? weight = ColumnNames.Weight(names, builder.Options.Weight);
        string[] numeric =
        [
            .. seen.Where(entry =>
                    entry.Value.IsNumeric
                    && Spelling.Bare(entry.Key) is not ("id" or "key" or "label" or "edgeid" or "networkxkey")
                )
                .Select(entry => entry.Key),
        ];
        if (weight is not null)
        {
            builder.WeightSource = $"attribute {Wording.Quote(weight)}";
            builder.Weights.Advice = "; --weight NAME picks another attribute, and --unweighted ignores weights";
        }
        else if (builder.Options.Weight is string asked)
        {
            throw builder.Source.Error(
                $"no edge has the attribute {Wording.Quote(asked)}; "
                    + $"{(names.Length == 0 ? "the edges have no attributes" : $"they have {Wording.List(names)}")}"
            );
        }
        else if (numeric.Length > 0 && !builder.Options.Unweighted)
        {
            builder.Source.Note(
                "read as unweighted, since no attribute is called weight or value; "
                    + $"--weight NAME would use one of {Wording.List(numeric)}"
            );
        }

        return weight;
    }

    /// <summary>
    /// The edge's value for the chosen attribute, whose letter case may vary from edge to edge; null if it has none.
    /// </summary>
    public string? ValueOf(string? weight, (string Name, string Value)[] attributes, int line)
    {
        string? name = weight is null
            ? null
            : ColumnNames.Weight(attributes.Select(attribute => attribute.Name), weight);
        string[] values =
        [
            .. attributes.Where(attribute => attribute.Name == name).Select(attribute => attribute.Value).Distinct(),
        ];
        return values.Length < 2 || builder.Options.Unweighted
            ? values.FirstOrDefault()
            : throw builder.Source.Error(
                line,
                $"an edge has several weights ({Wording.List(values)}); export one point in time, or pass --unweighted"
            );
    }
}
