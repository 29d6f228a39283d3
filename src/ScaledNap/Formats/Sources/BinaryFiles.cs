namespace ScaledNap.Formats.Sources;

/// <summary>Recognises binary files that users mistake for graph files, and says how to get text out of each.</summary>
internal static class BinaryFiles
{
    private const string SaveAsCsv = "open it and save the sheet as CSV";
    private const string Unpack = "unpack it first (only gzip is read packed)";

    public static string? Describe(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [(byte)'P', (byte)'K', 3, 4, ..] => DescribeZip(bytes),
            [(byte)'B', (byte)'Z', (byte)'h', _, 0x31, 0x41, ..] => $"a bzip2 archive; {Unpack}",
            [0xfd, (byte)'7', (byte)'z', ..] => $"an xz archive; {Unpack}",
            [0x28, 0xb5, 0x2f, 0xfd, ..] => $"a Zstandard archive; {Unpack}",
            [(byte)'7', (byte)'z', 0xbc, 0xaf, ..] => $"a 7-Zip archive; {Unpack}",
            [0x1f, 0x8b, ..] => $"a gzip file inside a gzip file; {Unpack}",
            [0x89, (byte)'P', (byte)'N', (byte)'G', ..] or [0xff, 0xd8, 0xff, ..] =>
                "an image; export the edges as CSV or GraphML from the program that drew it",
            [0x89, (byte)'H', (byte)'D', (byte)'F', ..] => "an HDF5 file; export the edges as CSV",
            [0x93, (byte)'N', (byte)'U', (byte)'M', ..] => "a NumPy array; write it with numpy.savetxt",
            [0x80, >= 2 and <= 5, ..] => "a Python pickle; load it and write the graph with write_graphml",
            [(byte)'X', (byte)'\n', 0, 0, ..] or [(byte)'R', (byte)'D', (byte)'X', _, (byte)'\n', ..] =>
                "an R data file; load it and use write.csv or igraph's write_graph",
            _ when bytes.StartsWith("PAR1\u0015"u8) => "a Parquet table; export it as CSV",
            _ when bytes.StartsWith("%PDF-"u8) => "a PDF document; export the edges as CSV from their source",
            _ when bytes.StartsWith("MATLAB "u8) && bytes.Contains((byte)0) =>
                "a MATLAB file; export the matrix with writematrix",
            _ when bytes.StartsWith("SQLite format 3\0"u8) => "an SQLite database; export the table of edges as CSV",
            _ when bytes.StartsWith("\u26fe gt"u8) => "a graph-tool file; save the graph as GraphML",
            _ when bytes.Length > 512 && bytes[257..].StartsWith("ustar"u8) && bytes[..257].Contains((byte)0) =>
                $"a tar archive; {Unpack}",
            _ => null,
        };

    private static string DescribeZip(ReadOnlySpan<byte> bytes) =>
        bytes.IndexOf("opendocument.spreadsheet"u8) >= 0 ? $"an OpenDocument spreadsheet; {SaveAsCsv}"
        : bytes.IndexOf("Project_xml"u8) >= 0 ? "a Gephi project; open it and export the graph as GEXF"
        : bytes.IndexOf(".npy"u8) >= 0 ? "a NumPy or SciPy archive; write the matrix with scipy.io.mmwrite"
        : $"a zip archive; {Unpack}, or, if it is a workbook, {SaveAsCsv}";
}
