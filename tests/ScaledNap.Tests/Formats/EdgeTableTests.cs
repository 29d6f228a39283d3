using ScaledNap.Formats;

namespace ScaledNap.Tests.Formats;

public sealed class EdgeTableTests
{
    private const string Weighted = "a b 1.5;b c 2";

    [Theory]
    [InlineData("a\tb\t1.5\nb\tc\t2")]
    [InlineData("a,b,1.5\r\nb,c,2\r\n")]
    [InlineData("a;b;1,5\rb;c;2\r")]
    [InlineData("a b 1,5\nb c 2")]
    [InlineData("a|b|1.5\nb|c|2")]
    [InlineData("  a   b\t 1.5 \n\n \nb c 2 # why\n")]
    [InlineData("a b\t1.5\nb c\t2")]
    [InlineData("a\t\tb\t1.5\nb\tc\t\t2")]
    [InlineData("a\tb\t1.5\nb c 2")]
    [InlineData("a\u00a0b\u00a01.5\nb\u00a0c\u00a02")]
    [InlineData("% made by hand, twice\n# on Monday\na b 1.5\nb c 2")]
    [InlineData("```csv\na,b,1.5\nb,c,2\n```")]
    [InlineData("sep=;\nSource;Target;Weight\na;b;1,5\nb;c;2\n;;\n")]
    [InlineData("Source,Target,Type,Id,Label,timeset,Weight\na,b,Undirected,0,,,1.5\nb,c,Undirected,1,,,2")]
    [InlineData("WEIGHT , to , From ,\n1.5, b, a,\n2, c, b,")]
    [InlineData("source,target,value\n\"a\", \"b\" ,\"1,5\"\nb,c,2")]
    [InlineData("source,target,value,Weight\na,b,7,1.5\nb,c,7,2")]
    [InlineData(",source,target,weight\n0,a,b,1.5\n1,b,c,2")]
    [InlineData("\"\",\"from\",\"to\",\"weight\"\n\"1\",\"a\",\"b\",1.5\n\"2\",\"b\",\"c\",2")]
    [InlineData("\"from\" \"to\" \"weight\"\n\"1\" \"a\" \"b\" 1.5\n\"7\" \"b\" \"c\" 2")]
    [InlineData("from\tto\tweight\n1\ta\tb\t1.5\n2\tb\tc\t2")]
    [InlineData("source,from,to,weight\nsurvey,a,b,1.5\nsurvey,b,c,2")]
    [InlineData("# weight source target\n1.5 a b\n2 b c")]
    [InlineData("a b {'weight': 1.5}\nb c {'kind': 'x, y: {', 'pos': (1, 2), 'weight': np.float64(2.0)}")]
    [InlineData("a,b,{'value': 1.5, 'x': 1}\nb,c,{'value': 2}")]
    public void These_are_the_same_graph_and_need_no_note(string text) => Reading.Of(text).Is(Weighted);

    [Theory]
    [InlineData("Our network, 2020\n\nSource,Target,Weight\na,b,1.5\nb,c,2", Weighted, "1 row above the header")]
    [InlineData(
        "Report\nMade by us\nOn a Monday\nSource;Target;Weight\na;b;1,5\nb;c;2",
        Weighted,
        "3 rows above the header"
    )]
    [InlineData("Our small network\na,b,1.5\nb,c,2", Weighted, "title")]
    [InlineData("source,target,weight\na,b,1.5\nsource,target,weight\nb,c,2", Weighted, "1 repeat of the header")]
    [InlineData("source,target,weight\na,b,1.5\nb,c,2\nTotal,,3.5", Weighted, "totals on line 4")]
    [InlineData("source,target,weight\n,,(kg)\na,b,1.5\nb,c,2", Weighted, "units on line 2")]
    [InlineData("weight,gene_a,kind,gene_b\n1.5,a,x,b\n2,b,x,c", Weighted, "header")]
    [InlineData("who,whom,year1,year2,weight\na,b,1990,1991,1.5\nb,c,1992,1993,2", Weighted, "header")]
    [InlineData("who,whom,weight\na,b,1.5\nb,c,2", Weighted, "line 1 for a header")]
    [InlineData("\"\",\"V1\",\"V2\",\"V3\"\n\"1\",\"a\",\"b\",1.5\n\"2\",\"b\",\"c\",2", Weighted, "header")]
    [InlineData(",0,1,2\n0,a,b,1.5\n1,b,c,2", Weighted, "header")]
    [InlineData("0,1,2\na,b,1.5\nb,c,2", Weighted, "header")]
    [InlineData("a b 1.5 1199145600\nb c 2 1199145601", Weighted, "ignored 1 further column")]
    [InlineData("source,target,count\na,b,1.5\nb,c,2", "a b;b c", "--weight NAME would use one of 'count'")]
    [InlineData("a b {'count': 3}\nb c {}", "a b;b c", "'count'")]
    [InlineData("a,b,friend\nb,c,enemy", "a b;b c", "column 3 holds text")]
    [InlineData("a b 2020-01-01\nb c 2020-01-02", "a b;b c", "column 3 holds text")]
    [InlineData("source,target,weight\na,b,\nb,c,2", "a b;b c 2", "gave weight 1 to 1 edge")]
    [InlineData("source,target\na,b\nz,", "a b;z", "kept 1 node")]
    [InlineData("node1,node2\na,b\nb,c", "a b;b c", "header")]
    [InlineData("person friend\nann bob\nbob cy", "ann bob;bob cy", "header")]
    [InlineData("left right\n1 2\n2 3", "1 2;2 3", "header")]
    [InlineData("boss,worker\nann,bob\nbob,cy", "boss worker;ann bob;bob cy", "--header yes")]
    [InlineData(
        "1.000000000000000000e+00 2.000000000000000000e+00\n2.000000000000000000e+00 1.000000000000000000e+01",
        "1 2;2 10",
        "as whole numbers"
    )]
    [InlineData("1,2.0\n2,3.0", "1 2;2 3", "as whole numbers")]
    [InlineData("Jos\u00e9 a\nb Jose\u0301", "Jos\u00e9 a;b Jos\u00e9", "merged 1 label")]
    [InlineData("ann bob\nbob Ann", "ann bob;bob Ann", "'ann' and 'Ann'")]
    [InlineData("1 007\n7 1", "1 007;7 1", "'007' and '7'")]
    [InlineData("a b\n#b c\nb d", "a b;b d", "1 comment shaped like an edge")]
    [InlineData("a;b;1,234\nb;c;2", "a b 1.234;b c 2", "--decimal point")]
    [InlineData("# Nodes: 4 Edges: 2\n1 2\n2 3", "1 2;2 3", "declares 4 nodes")]
    public void A_guess_or_a_change_gets_a_note(string text, string expected, string note) =>
        Reading.Of(text).Is(expected, note);

    [Theory]
    [InlineData("u v\nv w", "u v;v w")]
    [InlineData("u v\nx y", "u v;x y")]
    [InlineData("source a\na target\nsource target", "source a;a target;source target")]
    [InlineData("source target 3\nsource a 1", "source target 3;source a")]
    [InlineData("v1 v2\nv2 v3", "v1 v2;v2 v3")]
    [InlineData("1 2\n2 3", "1 2;2 3")]
    [InlineData("1.0 2.0\n2.0 3.0", "1.0 2.0;2.0 3.0")]
    [InlineData("#ai,#ml\n#ml,#stats", "#ai #ml;#ml #stats")]
    [InlineData("Ann Lee,Bob Ray\nBob Ray,Cy", "Ann~Lee Bob~Ray;Bob~Ray Cy")]
    [InlineData("Ann Lee\t1\nBob Ray\t1", "Ann~Lee 1;Bob~Ray 1")]
    [InlineData("\"Lee, Ann\" bob\nbob \"say \\\"hi\\\"\"", "Lee,~Ann bob;bob say~\"hi\"")]
    [InlineData("\"two\r\nlines\",b\nb,5\" disk", "two\r\nlines b;b 5\"~disk")]
    [InlineData("(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}", "(0,~0) (0,~1);(0,~1) (1,~1)")]
    [InlineData("source,target\n'=1+1,b", "=1+1 b")]
    [InlineData("a,b,\"1,234.5\"\nb,c,\"2,000\"", "a b 1234.5;b c 2000")]
    [InlineData("a;b;2.000\nb;c;1.234,5\nc;d;1\u00a0000,5", "a b 2000;b c 1234.5;c d 1000.5")]
    [InlineData("# Undirected graph\n# Nodes: 3 Edges: 2\n# FromNodeId\tToNodeId\n30\t1412\n30\t7", "30 1412;30 7")]
    [InlineData("99999999999999999999 2000000000\n2000000000 1", "99999999999999999999 2000000000;2000000000 1")]
    public void Labels_and_numbers_are_taken_as_meant(string text, string expected) => Reading.Of(text).Is(expected);

    [Theory]
    [InlineData("a b\nNew York c", "line 2", "quotes")]
    [InlineData("New York c {}\nc d {}", "line 1", "delimiter")]
    [InlineData("a,b\nb,c\nc d\nd,e", "line 3", "another separator")]
    [InlineData("a,b\n\"b,c\nc,d", "line 2", "never closed")]
    [InlineData("source,target,weight\na,b,1,5", "line 2", "4 cells")]
    [InlineData("source,target,weight\n,b,1", "line 2", "no source")]
    [InlineData("source,target,weight\na,,1", "line 2", "no target")]
    [InlineData("target,weight\na,1\nb,2", "line 1", "not an end")]
    [InlineData("source,target,weight,weight\na,b,1,2", "line 1", "two columns")]
    [InlineData("Id,Label\n0,a\n1,b", "line 1", "table of nodes")]
    [InlineData("from,to\nto,be\nbe,or", "line 1", "--header")]
    [InlineData("a\tb\t1,234", "line 1", "--decimal")]
    [InlineData("a;b;1,5\nb;c;2.5", "line 2", "decimal mark")]
    [InlineData("1 2 1082040961\n3 4 1082155839", "line 1", "--unweighted")]
    [InlineData("a,b,friend,3\nb,c,enemy,1", "line 1", "--weight 4")]
    [InlineData("a,b,c\nb,c,d\nc,d,a", "line 1", "not a number")]
    [InlineData("1 2 3 4\n2 3\n3 4", "line 1", "--format adjacency-list")]
    [InlineData("# Nodes: 4 Edges: 3\n1 2\n2 3", "line 1", "cut short")]
    [InlineData("5 10\n1 2\n1 3\n1 4\n1 5\n2 3\n2 4\n2 5\n3 4\n3 5\n4 5", "line 1", "--header yes")]
    public void What_is_ambiguous_or_malformed_is_refused_with_the_line_and_the_way_out(
        string text,
        string line,
        string advice
    )
    {
        string message = Reading.Refusal(text);
        Assert.Contains($"{line}:", message);
        Assert.Contains(advice, message);
    }

    [Fact]
    public void Ignoring_weights_does_not_cut_a_label_at_its_space() =>
        Assert.Contains("line 2", Reading.Refusal("a b\nNew York c", new() { Unweighted = true }));

    [Fact]
    public void Each_option_settles_its_question()
    {
        Reading.Of("source,target,weight,Count\na,b,9,1.5\nb,c,9,2", new() { Weight = "count" }).Is(Weighted);
        Reading.Of("a,b,friend,1.5\nb,c,enemy,2", new() { Weight = "4" }).Is(Weighted);
        Reading.Of("a b {'n': 1.5, 'weight': 9}\nb c {'n': 2}", new() { Weight = "n" }).Is(Weighted);
        Reading.Of("1 2 1082040961\n3 4 1082155839", new() { Weight = "3" }).Is("1 2 1082040961;3 4 1082155839");
        Reading.Of("from,to\nto,be", new() { Header = false }).Is("from to;to be");
        Reading.Of("from,to\nto,be", new() { Header = true }).Is("to be");
        Reading.Of("3 2\n1 2 5\n2 3 6", new() { Header = true }).Is("1 2 5;2 3 6");
        Reading.Of("a\tb\t1,234", new() { DecimalComma = false }).Is("a b 1234");
        Reading.Of("a\tb\t1,234", new() { DecimalComma = true }).Is("a b 1.234");
        Reading.Of("Lee,A Ray,B", new() { Separator = ' ' }).Is("Lee,A Ray,B");
        Reading.Of("1 2 3 4\n2 3\n5", new() { Format = GraphFormat.AdjacencyList }).Is("1 2;1 3;1 4;2 3;5");
    }

    [Theory]
    [InlineData("source,target,n\na,b,1", "'source', 'target', 'n'")]
    [InlineData("a b 1", "no header")]
    [InlineData("a b {'n': 1}", "they have 'n'")]
    public void An_unknown_weight_name_lists_what_there_is(string text, string advice) =>
        Assert.Contains(advice, Reading.Refusal(text, new() { Weight = "cost" }));
}
