using System.IO.Compression;
using System.Text;
using ScaledNap.Formats.Sources;

namespace ScaledNap.Tests.Formats;

public sealed class SavedTextTests
{
    private const string Text = "José,Zoë,2\r\nZoë,Ann,1\r\n";
    private const string Expected = "José Zoë 2;Zoë Ann";

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    public void Unicode_is_read_with_or_without_its_mark(string name, bool marked)
    {
        Encoding encoding = Encoding.GetEncoding(name);
        byte[] bytes = [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(Text)];
        Reading.Of(bytes).Is(Expected);
        Reading.Of(Packed(bytes)).Is(Expected);
        Assert.Equal(encoding.WebName, Reading.Of(bytes).Encoding);
    }

    [Theory]
    [InlineData("windows-1252", "José", "Zoë")]
    [InlineData("windows-1251", "Александр", "Екатерина")]
    [InlineData("shift_jis", "さくらんぼの木", "ひまわりの花")]
    public void A_code_page_is_guessed_with_a_note(string page, string first, string second) =>
        Reading.Of(TextEncodings.Named(page).GetBytes($"{first},{second}")).Is($"{first} {second}", $"read as {page}");

    [Fact]
    public void A_named_or_declared_encoding_needs_no_guess()
    {
        Reading
            .Of(TextEncodings.Named("cp1250").GetBytes("Łódź,Kraków"), new() { Encoding = "windows-1250" })
            .Is("Łódź Kraków");
        Reading
            .Of(
                Encoding.Latin1.GetBytes(
                    "<?xml version='1.0' encoding='ISO-8859-1'?><graphml><graph><node "
                        + "id='é'/><edge source='é' target='é'/></graph></graphml>"
                )
            )
            .Is("é é");
        Assert.Contains(
            "unknown encoding",
            Assert.Throws<InputException>(() => Reading.Of("a b", new() { Encoding = "klingon" })).Message
        );
    }

    [Fact]
    public void Mixed_encodings_are_refused_because_one_name_would_be_two_nodes() =>
        Assert.Contains(
            "line 3",
            Reading.Refusal([.. Encoding.UTF8.GetBytes(Text), .. Encoding.Latin1.GetBytes("José,Ann,1")])
        );

    [Fact]
    public void Joined_gzip_files_are_read_whole() =>
        Reading.Of([.. Packed("a b\n"u8.ToArray()), .. Packed("\ufeffb c\n"u8.ToArray())]).Is("a b;b c");

    [Fact]
    public void Gzip_that_is_cut_anywhere_is_refused()
    {
        byte[] packed = Packed(
            Encoding.UTF8.GetBytes(string.Concat(Enumerable.Range(0, 60).Select(node => $"{node} {node + 1}\n")))
        );
        for (int length = 2; length < packed.Length; length++)
        {
            Assert.Contains("cut short", Reading.Refusal(packed[..length]));
        }
    }

    [Theory]
    [InlineData("PK\u0003\u0004 xl/workbook.xml", "no Excel workbook; open it and save the sheet as CSV")]
    [InlineData("\u00d0\u00cf\u0011\u00e0", "is no Excel workbook")]
    [InlineData("BZh91AY&SY", "bzip2")]
    [InlineData("\u0080\u0004\u0095", "pickle")]
    [InlineData("a b\nc\0\0\0", "line 2: there is a NUL byte")]
    public void A_binary_file_is_named_for_what_it_is(string bytes, string kind) =>
        Assert.Contains(kind, Reading.Refusal(Encoding.Latin1.GetBytes(bytes)));

    [Theory]
    [InlineData("g.net", "*Vertices 2000000000\n*Edges\n1 2")]
    [InlineData("g.net", "*Vertices\n*Edges\n1 2000000000")]
    [InlineData("g.graph", "2000000000 1\n2\n1")]
    [InlineData("g.mtx", "%%MatrixMarket matrix coordinate pattern general\n2000000000 2000000000 1\n1 2")]
    [InlineData("g.mtx", "%%MatrixMarket matrix array real general\n2 2000000000\n1")]
    [InlineData("out.g", "% sym unweighted\n% 1 2000000000 2000000000\n1 2")]
    public void Two_billion_declared_nodes_allocate_nothing(string name, string text)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Contains("too many for a file", Reading.Refusal(text, name: name));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 2_000_000);
    }

    [Fact]
    public void Deep_nesting_and_endless_lines_are_refused()
    {
        Assert.Contains(
            "nested deeper",
            Reading.Refusal("graph [" + string.Concat(Enumerable.Repeat(" a [", 100_000)))
        );
        Assert.Contains(
            "nested deeper",
            Reading.Refusal("<graphml>" + string.Concat(Enumerable.Repeat("<graph><node id='a'>", 100_000)))
        );
        Assert.Contains(
            "line 2: the line is longer",
            Reading.Refusal("a b\n" + new string('x', InputLimits.LineBytes + 1))
        );
    }

    [Fact]
    public void Gzip_that_unpacks_past_the_limit_is_refused_before_it_is_stored()
    {
        byte[] member = Packed(new byte[InputLimits.FileBytes / 64]);
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Contains(
            "larger than the limit",
            Reading.Refusal([.. Enumerable.Repeat(member, 65).SelectMany(bytes => bytes)])
        );
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 50_000_000);
    }

    private static byte[] Packed(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var packer = new GZipStream(packed, CompressionLevel.Optimal))
        {
            packer.Write(bytes);
        }

        return packed.ToArray();
    }
}
