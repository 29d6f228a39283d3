using System.Text.RegularExpressions;
using ScaledNap.Formats.Graphs;
using ScaledNap.Formats.Sources;
using ScaledNap.Formats.Tables;

namespace ScaledNap.Formats.EdgeTables;

/// <summary>
/// Almost any text parses as an edge list. This watches the whole table for signs that it was meant otherwise.
/// </summary>
internal sealed partial class EdgeTableAudit(TableSample sample, EdgeHeader? header, GraphBuilder builder)
{
    // In fewer rows, a first row that equals the counts is as likely to be chance.
    private const int FewestCountedRows = 10;

    private readonly SourceText source = sample.Source;
    private readonly List<(string Label, bool IsDelimited, int Line)> loneNodes = [];
    private readonly TableRow? first =
        header is null && builder.Options.Header is null ? sample.Rows.FirstOrDefault() : null;
    private (int Count, int FirstLine) edgeLikeComments;
    private (int Least, int Most, int LongLine) widths = (int.MaxValue, 0, 0);
    private (bool First, bool Second) firstRowRecurs;
    private long edges;

    public int RepeatedHeaders { get; set; }

    public void SeeComment(int line, string text)
    {
        bool amongRows = sample.Rows.Count > 0 && (line > sample.Rows[0].Line || text.StartsWith('#'));
        if (
            amongRows
            && line != header?.Row.Line
            && text is ['#' or '%', char next, ..]
            && char.IsLetterOrDigit(next)
            && text.Split(sample.Dialect.Separator).Length is > 1 and int width
            && width == sample.Rows[^1].Width
        )
        {
            edgeLikeComments = (
                edgeLikeComments.Count + 1,
                edgeLikeComments.Count == 0 ? line : edgeLikeComments.FirstLine
            );
        }
    }

    public void SeeLoneNode(string label, bool isDelimited, int line) => loneNodes.Add((label, isDelimited, line));

    public void SeeEdge(Cells cells, int line)
    {
        edges++;
        bool mayListMore =
            cells.Width > 2
            && (Numbers.TryWhole(cells[3], out _) || (cells[2] is [char letter, ..] && char.IsLetter(letter)));
        widths = (
            Math.Min(widths.Least, cells.Width),
            Math.Max(widths.Most, cells.Width),
            widths.LongLine == 0 && mayListMore ? line : widths.LongLine
        );
        if (first is not null && line != first.Line && firstRowRecurs != (true, true))
        {
            firstRowRecurs = (
                firstRowRecurs.First || Names(cells, first[0]),
                firstRowRecurs.Second || Names(cells, first[1])
            );
        }
    }

    public void Finish()
    {
        if (header is null && widths.LongLine > 0 && widths.Least != widths.Most && builder.Options.Format is null)
        {
            throw source.Error(
                widths.LongLine,
                $"rows have from {widths.Least} to {widths.Most} cells, so this may not be an edge list, "
                    + "or labels with spaces lack quotes; pass --format adjacency-list, metis or edge-list"
            );
        }

        CheckLoneNodes();
        CheckHeader();
        CheckFirstRow();
        CheckSnapCounts();
        if (edgeLikeComments.Count > 0)
        {
            source.Note(
                $"skipped {Wording.Count(edgeLikeComments.Count, "comment")} shaped like an edge, the first on line "
                    + $"{edgeLikeComments.FirstLine}; a label that starts with # or % needs quotes"
            );
        }
    }

    private static bool Names(Cells cells, string label) =>
        cells[0].SequenceEqual(label) || cells[1].SequenceEqual(label);

    private void CheckLoneNodes()
    {
        foreach ((string label, bool isDelimited, int line) in loneNodes)
        {
            if (
                !isDelimited
                && label.Split([' ', .. DialectDetector.Separators], StringSplitOptions.RemoveEmptyEntries)
                    is [string one, string other, ..]
                && (builder.Nodes.Contains(one) || builder.Nodes.Contains(other))
            )
            {
                throw source.Error(
                    line,
                    $"{Wording.Quote(label)} looks like an edge with another separator than the rest of the file; "
                        + "if it is one label, put quotes around it"
                );
            }
        }

        if (loneNodes.Count > 0)
        {
            source.Note(
                $"kept {Wording.Count(loneNodes.Count, "node")} listed without an edge: "
                    + $"{Wording.List(loneNodes.Select(node => node.Label))}"
            );
        }
    }

    private void CheckHeader()
    {
        if (header is { IsGuess: true })
        {
            if (header.Row[0].Length > 0 && header.Row.Cells.Take(2).Any(name => builder.Nodes.Contains(name)))
            {
                throw source.Error(
                    header.Row.Line,
                    $"{Wording.List(header.Row.Cells)} may be the column names or an edge; "
                        + "pass --header yes or --header no"
                );
            }

            source.Note(
                $"took line {header.Row.Line} for a header ({Wording.List(header.Row.Cells)}); if it is an edge, "
                    + "pass --header no"
            );
        }

        if (header is not null && sample.Rows.Count(row => row.Line < header.Row.Line) is > 0 and int titles)
        {
            source.Note($"skipped {Wording.Count(titles, "row")} above the header");
        }

        if (RepeatedHeaders > 0)
        {
            source.Note($"skipped {Wording.Count(RepeatedHeaders, "repeat")} of the header");
        }
    }

    private void CheckFirstRow()
    {
        if (first is not { Width: > 1 } || edges < 2)
        {
            return;
        }

        if (
            first.Cells.WholeNumbers() is [long nodes, .. var middle, long count]
            && count == edges - 1
            && count >= FewestCountedRows
            && (
                middle is [long columns]
                    ? columns == nodes
                    : middle is []
                        && nodes + 1 >= builder.Nodes.Count
                        && nodes <= 2L * builder.Nodes.Count
                        && !firstRowRecurs.Second
            )
        )
        {
            throw source.Error(
                first.Line,
                "this row may be an edge, or the counts of nodes and edges; "
                    + "pass --header yes to skip it or --header no to keep it"
            );
        }

        bool amongNumbers = !Numbers.IsNumber(first[0]) && sample.Rows.Skip(1).All(row => Numbers.IsNumber(row[0]));
        if (
            firstRowRecurs == (false, false)
            && (
                amongNumbers
                || (first.Width == 2 && !first.Cells.Any(cell => cell.Length == 1 || Numbers.IsNumber(cell)))
            )
        )
        {
            source.Note(
                $"read line {first.Line} as an edge between {Wording.Quote(first[0])} and {Wording.Quote(first[1])}, "
                    + "which have no other; if it is a header, pass --header yes"
            );
        }
    }

    // SNAP's undirected files count each edge once, whether they list it once or twice.
    private void CheckSnapCounts()
    {
        foreach (
            (int line, string text) in sample.Comments.Where(comment =>
                comment.Text.Contains("Edges", StringComparison.OrdinalIgnoreCase)
            )
        )
        {
            if (
                SnapCounts().Match(text) is { Success: true } match
                && Numbers.TryWhole(match.Groups[1].ValueSpan, out long nodes)
                && Numbers.TryWhole(match.Groups[2].ValueSpan, out long declared)
            )
            {
                source.CheckCount(line, declared, Math.Min(declared, edges), "edges");
                if (nodes != builder.Nodes.Count || (edges != declared && edges / 2 != declared))
                {
                    source.Note(
                        $"line {line} declares {nodes} nodes and {declared} edges, "
                            + $"but the file lists {builder.Nodes.Count} and {edges}"
                    );
                }
            }
        }
    }

    [GeneratedRegex(@"^#\s*Nodes:\s*(\d+)\s+Edges:\s*(\d+)", RegexOptions.IgnoreCase)]
    private static partial Regex SnapCounts();
}
