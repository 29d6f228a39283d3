using ScaledNap.Formats.Graphs;
using ScaledNap.Formats.Sources;
using ScaledNap.Formats.Tables;

namespace ScaledNap.Formats.EdgeTables;

/// <summary>Which columns of an edge table hold the two ends and the weight.</summary>
internal sealed class EdgeColumns
{
    private readonly SourceText source;
    private readonly GraphReadOptions options;
    private readonly List<TableRow> rows;

    public EdgeColumns(TableSample sample, EdgeHeader? header, GraphBuilder builder)
    {
        (source, options) = (builder.Source, builder.Options);
        rows = sample.Rows.FindAll(row => row.Line > (header?.Row.Line ?? 0) && row.Width > 1);
        Names = header is null ? [] : AlignedNames(header);
        int first =
            Names.Length > 2
            && ColumnNames.IsIndex(Names[0])
            && rows.DistinctBy(row => row[0]).Count() == rows.Count
            && ColumnNames.Weight([Names[2]], options.Weight) is null
                ? 1
                : 0;
        (From, To) = ColumnNames.Ends(Names) ?? Twins(first) ?? (first, first + 1);
        if (
            Names is [string id, string label, ..]
            && (Spelling.Bare(id), Spelling.Bare(label)) is ("id", "label")
            && !ColumnNames.HasEnds(Names)
        )
        {
            throw source.Error(
                header!.Row.Line,
                "this is a table of nodes; the graph is in the table of edges, whose columns are Source and Target"
            );
        }

        if (
            ColumnNames.Weight([Names.ElementAtOrDefault(From) ?? "", Names.ElementAtOrDefault(To) ?? ""], null)
            is string misplaced
        )
        {
            throw source.Error(
                header!.Row.Line,
                $"the column {Wording.Quote(misplaced)} is not an end of an edge; name the two ends source and target"
            );
        }

        bool named = Names.Length > 0 && !ColumnNames.ArePlaceholders(Names[first..]);
        Weight =
            options.Weight is string asked ? Asked(asked, header)
            : named ? ByName(header!)
            : new UnnamedWeights(sample, rows, options).Column(To + 1);
        if (Weight >= 0)
        {
            builder.WeightSource =
                named && Weight < Names.Length ? $"column {Wording.Quote(Names[Weight])}" : $"column {Weight + 1}";
            builder.Weights.Learn(
                [.. rows.Select(row => row[Weight])],
                commaIsUsual: sample.Dialect.Separator == ';' && !options.Unweighted
            );
            builder.Weights.Advice =
                sample.Dialect.Separator == ' ' && !named
                    ? "; put quotes around labels with spaces, or pass --unweighted, "
                        + "--header yes or --format adjacency-list if one of them fits"
                    : "; --weight picks another column, and --unweighted ignores weights";
        }
    }

    /// <summary>One name per column; empty without a header.</summary>
    public string[] Names { get; }

    public int From { get; }

    public int To { get; }

    /// <summary>−1 when no column holds weights.</summary>
    public int Weight { get; }

    // In "who, whom, year1, year2" the twins are not the ends.
    private (int, int)? Twins(int first) =>
        ColumnNames.Twins(Names) is (int from, int to)
        && (from == first || ColumnNames.IsNodeNoun(Names[from][..^1]) || Names[from] == "u")
            ? (from, to)
            : null;

    private string[] AlignedNames(EdgeHeader header)
    {
        string[] names = header.Row.Cells;
        bool hasEnds = ColumnNames.HasEnds(names);

        // R's write.table gives no name to the column of row names.
        if (
            rows.Count > 0
            && rows.TrueForAll(row => row.Width == names.Length + 1 && Numbers.IsWhole(row[0]))
            && rows.DistinctBy(row => row[0]).Count() == rows.Count
            && (
                (header.Row.HasQuotes && rows[0].HasQuotes)
                || (
                    rows.Index().All(row => row.Item[0] == $"{row.Index + 1}")
                    && (names.Length > 2 || !rows.TrueForAll(row => Numbers.IsNumber(row[2])))
                )
            )
        )
        {
            return ["", .. names];
        }

        // Words that do not line up with the columns are a title.
        return
            hasEnds
            || (rows.Count > 0 && names.Length == rows.Max(row => row.Width) && !names.All(Numbers.IsNumber))
            || (ColumnNames.ArePlaceholders(names) && names.Length > 1)
            ? names
            : [];
    }

    private int Asked(string asked, EdgeHeader? header)
    {
        int column =
            ColumnNames.Weight(Names, asked) is string name ? Array.IndexOf(Names, name)
            : Numbers.TryWhole(asked, out long number) && number < int.MaxValue ? (int)number - 1
            : -1;
        if (column < 0 && rows.Exists(row => row.Attributes is not null))
        {
            return -1;
        }

        column = column < 0 && Names.Length == 0 && ColumnNames.Weight([asked], null) is not null ? 2 : column;
        return
            column >= 0
            && column != From
            && column != To
            && (column < Names.Length || rows.Exists(row => row.Width > column))
            ? column
            : throw source.Error(
                $"there is no weight column {Wording.Quote(asked)}; "
                    + (
                        header is null || Names.Length == 0
                            ? "the table has no header, so give a column's number, from 3"
                            : $"the columns are {Wording.List(Names)}"
                    )
            );
    }

    private int ByName(EdgeHeader header)
    {
        if (ColumnNames.Weight(Names, null) is string name)
        {
            return Names.Count(other => other == name) == 1
                ? Array.IndexOf(Names, name)
                : throw source.Error(
                    header.Row.Line,
                    $"two columns are called {Wording.Quote(name)}; pass --weight with the number of one"
                );
        }

        string[] numeric =
        [
            .. Names.Where(
                (other, column) =>
                    column != From
                    && column != To
                    && !ColumnNames.IsIndex(other)
                    && rows.Exists(row => Numbers.IsNumber(row[column]))
            ),
        ];
        if (numeric.Length > 0 && !options.Unweighted)
        {
            source.Note(
                "read as unweighted, since no column is called weight or value; "
                    + $"--weight NAME would use one of {Wording.List(numeric)}"
            );
        }

        return -1;
    }
}
