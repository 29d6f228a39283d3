using System.Collections.Concurrent;
using System.Globalization;
using System.Reflection;
using System.Text;
using ScaledNap.Proofs;

namespace ScaledNap.Validation;

/// <summary>
/// The certificates of instances/optima, embedded as optima/GRAPH/ALPHA.json, and those of the standard suite. They
/// are found by a graph's content, and are all for the resolution 1.
/// </summary>
internal static class BundledOptima
{
    private static readonly Assembly Library = typeof(BundledOptima).Assembly;
    private static readonly ConcurrentDictionary<string, byte[]> Samples = new();

    private static readonly ILookup<string, (double Alpha, string Resource)> ByFolder = (
        from resource in Library.GetManifestResourceNames().Order(StringComparer.Ordinal)
        let parts = resource.Split('/', '\\')
        where parts is ["optima", _, _]
        select (
            Folder: parts[1],
            File: (double.Parse(Path.GetFileNameWithoutExtension(parts[2]), CultureInfo.InvariantCulture), resource)
        )
    ).ToLookup(entry => entry.Folder, entry => entry.File);

    public static KnownOptimum? Find(Graph graph, Scoring scoring)
    {
        if (scoring.Resolution != 1)
        {
            return null;
        }

        Certificate? certificate = InFolders(graph, scoring.Alpha) ?? StandardSuite.CertificateOf(graph, scoring.Alpha);
        return certificate is null
            ? null
            : new KnownOptimum(certificate.PartitionOf(graph), scoring, certificate.UpperBound)
            {
                Certificate = certificate,
            };
    }

    private static Certificate? InFolders(Graph graph, Alpha alpha)
    {
        // Every file of a folder names the same graph, so a byte search in one of them saves parsing any other graph's
        // files.
        byte[] hash = Encoding.ASCII.GetBytes(graph.ContentHash);
        return (
            from folder in ByFolder
            from file in folder
            where
                file.Alpha == alpha.Value && Samples.GetOrAdd(folder.First().Resource, Read).AsSpan().IndexOf(hash) >= 0
            let certificate = Certificate.Parse(Encoding.UTF8.GetString(Read(file.Resource)))
            where certificate.GraphHash == graph.ContentHash && certificate.Alpha == alpha
            select certificate
        ).FirstOrDefault();
    }

    private static byte[] Read(string resource)
    {
        using Stream stream = Library.GetManifestResourceStream(resource)!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }
}
