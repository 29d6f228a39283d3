using ScaledNap.Formats.Graphs;
using ScaledNap.Formats.Sources;
using ScaledNap.Formats.Tables;

namespace ScaledNap.Formats.EdgeTables;

/// <summary>Which columns of an edge table hold the two ends and the weight.</summary>
internal sealed class EdgeColumns
{
    // The first rows of a long sorted list show few of its sources, so a suspicion is tried again on many more.
    public const int SecondLook = 200_000;
    private const int FirstLook = 2_000;

    private readonly TableSample sample;
    private readonly EdgeHeader? header;
    private readonly SourceText source;
    private readonly GraphReadOptions options;
    private readonly Lazy<TableProfile> profile;

    public EdgeColumns(TableSample sample, EdgeHeader? header, GraphBuilder builder)
    {
        this.sample = sample;
        this.header = header;
        source = builder.Source;
        options = builder.Options;
        profile = new(() => new TableProfile(sample, header, FirstLook));
        Rows = sample.Rows.FindAll(row => row.Line > (header?.Row.Line ?? 0) && row.Width > 1);
        Names = header is null ? [] : AlignedNames(header);
        Joined = options.Columns is null ? JoinedEnds.Find(Names, Rows) : null;
        (From, To) = ChooseEnds();
        Weight = new WeightColumn(sample, header, this, builder).Choose();
    }

    /// <summary>The sampled rows below the header that have more than one cell.</summary>
    public List<TableRow> Rows { get; }

    public TableProfile Profile => profile.Value;

    /// <summary>One name per column; empty without a header.</summary>
    public string[] Names { get; }

    /// <summary>Set if one column holds both ends, and is then both <see cref="From"/> and <see cref="To"/>.</summary>
    public JoinedEnds? Joined { get; }

    public int From { get; }

    public int To { get; }

    /// <summary>−1 when no column holds weights.</summary>
    public int Weight { get; }

    public int Width => Math.Max(Names.Length, Rows.Count == 0 ? 0 : Rows.Max(row => row.Width));

    /// <summary>Whether the user or the header has said which columns are the ends.</summary>
    public bool AreSettled => options.Columns is not null || Joined is not null || ColumnNames.HasEnds(Names);

    /// <summary>The column's name in quotes, or else its number.</summary>
    public string Describe(int column) =>
        Names.ElementAtOrDefault(column) is [_, ..] name && !Numbers.IsNumber(name)
            ? Wording.Quote(name)
            : $"{column + 1}";

    private (int From, int To) ChooseEnds()
    {
        if (options.Columns is ColumnPair asked)
        {
            (int From, int To) chosen = (Asked(asked.First), Asked(asked.Second));
            return chosen.From != chosen.To ? chosen : throw source.Error("--columns names one column twice");
        }

        if (Joined is not null)
        {
            source.Note($"took the ends of each edge from Cytoscape's column {Describe(Joined.Column)}");
            return (Joined.Column, Joined.Column);
        }

        if (ColumnNames.Ends(Names) is (int from, int to))
        {
            return (from, to);
        }

        int first = HasRowNumbers() ? 1 : 0;
        (int From, int To) ends = Twins(first) ?? FirstTwoFrom(first);
        RefuseByNames(ends.From, ends.To);
        CheckEvidence(ends.From, ends.To);
        return ends;
    }

    private int Asked(string asked)
    {
        int column = ColumnNames.Position(Names, Width, asked);
        string known =
            Names.Length > 0
                ? $"the columns are {Wording.List(Names)}, or their numbers from 1"
                : $"the table has no such header, so give a number from 1 to {Width}";
        return column >= 0 ? column : throw source.Error($"there is no column {Wording.Quote(asked)}; {known}");
    }

    private bool HasRowNumbers() =>
        Names.Length > 2
        && ColumnNames.IsIndex(Names[0])
        && Rows.DistinctBy(row => row[0]).Count() == Rows.Count
        && ColumnNames.Weight([Names[2]], options.Weight) is null;

    private (int, int) FirstTwoFrom(int first)
    {
        int weight = Array.IndexOf(Names, ColumnNames.Weight(Names, options.Weight));
        int[] others = [.. Enumerable.Range(0, Names.Length).Skip(first).Where(column => column != weight)];
        return others is [int from, int to, ..] ? (from, to) : (first, first + 1);
    }

    // In "who, whom, year1, year2" the twins are not the ends.
    private (int, int)? Twins(int first) =>
        ColumnNames.Twins(Names) is (int from, int to)
        && (from == first || ColumnNames.IsNodeNoun(Names[from][..^1]) || Names[from] is "u" or "i")
            ? (from, to)
            : null;

    private void RefuseByNames(int from, int to)
    {
        string[] bare = [.. Names.Select(Spelling.Bare)];
        if (bare is ["id", "label", ..] || (bare.Contains("suid") && bare.Contains("sharedname")))
        {
            throw source.Error(
                header!.Row.Line,
                "this is a table of nodes, as Gephi and Cytoscape export it; the graph is in the table of edges. "
                    + "If these are edges, pass --columns FROM,TO"
            );
        }

        string[] endNames = [Names.ElementAtOrDefault(from) ?? "", Names.ElementAtOrDefault(to) ?? ""];
        if (ColumnNames.Weight(endNames, null) is string misplaced)
        {
            throw source.Error(
                header!.Row.Line,
                $"the column {Wording.Quote(misplaced)} is not an end of an edge; pass --columns FROM,TO"
            );
        }
    }

    private void CheckEvidence(int from, int to)
    {
        if (Width < 3)
        {
            return;
        }

        EndEvidence evidence = Evidence(Profile, from, to);
        string? objection = evidence.Objection(options.TwoMode);
        if (!Profile.IsWholeTable && (objection is not null || evidence.IsSuspect))
        {
            evidence = Evidence(new TableProfile(sample, header, SecondLook), from, to);
            objection = evidence.Objection(options.TwoMode);
        }

        if (objection is not null)
        {
            throw source.Error(
                Rows[0].Line,
                $"it is not clear which columns are the ends: {objection}, or --columns {from + 1},{to + 1} "
                    + $"to keep columns {from + 1} and {to + 1}"
            );
        }

        if (evidence.Doubt() is string doubt)
        {
            source.Note(doubt);
        }
    }

    private EndEvidence Evidence(TableProfile table, int from, int to)
    {
        int weight = options.Weight is string asked
            ? ColumnNames.Position(Names, Width, asked)
            : Array.IndexOf(Names, ColumnNames.Weight(Names, null));
        return new EndEvidence(table, Names, table.Overlap(from, to), weight);
    }

    private string[] AlignedNames(EdgeHeader found)
    {
        string[] names = found.Row.Cells;
        if (HasUnnamedRowNames(found))
        {
            return ["", .. names];
        }

        // Words that do not line up with the columns are a title.
        bool linesUp = Rows.Count > 0 && names.Length == Rows.Max(row => row.Width) && !names.All(Numbers.IsNumber);
        bool arePlaceholders = ColumnNames.ArePlaceholders(names) && names.Length > 1;
        bool areKnown = ColumnNames.HasEnds(names) || found.IsComment || EdgeHeader.HasAskedNames(names, options);
        return areKnown || linesUp || arePlaceholders || JoinedEnds.Find(names, Rows) is not null ? names : [];
    }

    // R's write.table gives no name to the column of row names.
    private bool HasUnnamedRowNames(EdgeHeader found)
    {
        int width = found.Row.Width;
        if (
            Rows.Count == 0
            || !Rows.TrueForAll(row => row.Width == width + 1 && Numbers.IsWhole(row[0]))
            || Rows.DistinctBy(row => row[0]).Count() < Rows.Count
        )
        {
            return false;
        }

        bool countFromOne = Rows.Index().All(row => row.Item[0] == $"{row.Index + 1}");
        bool mayBeWeighted = width <= 2 && Rows.TrueForAll(row => Numbers.IsNumber(row[2]));
        return (found.Row.HasQuotes && Rows[0].HasQuotes) || (countFromOne && !mayBeWeighted);
    }
}
