using System.IO.Compression;
using ScaledNap.Formats.Sources;

namespace ScaledNap.Formats.Writing;

/// <summary>Writes text atomically, and packs it when the name ends in <c>.gz</c>.</summary>
internal static class OutputFile
{
    public static void Write(string path, Action<TextWriter> write) => AtomicFile.Write(path, stream =>
        {
            using GZipStream? packer = SourceText.IsPacked(path)
                ? new GZipStream(stream, CompressionLevel.Optimal, leaveOpen: true)
                : null;
            AtomicFile.WriteText(packer ?? stream, write);
        });

    public static string InQuotes(string text) => $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
}
