using System.Buffers;
using System.Text;
using System.Text.Json;

namespace ScaledNap.Proofs;

/// <summary>Writes format 1, as docs/certificates.md describes it.</summary>
internal static class CertificateWriter
{
    public const string Format = "scalednap-certificate";
    public const int Version = 1;

    public static string Write(Certificate certificate)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartObject();
            json.WriteString("format", Format);
            json.WriteNumber("version", Version);
            json.WriteString("graphHash", certificate.GraphHash);
            json.WriteNumber("alpha", certificate.Alpha.Value);
            json.WriteNumber("score", certificate.Score);
            json.WriteNumber("upperBound", certificate.UpperBound);
            WriteArray(json, "communities", certificate.Communities, labels =>
                WriteArray(json, null, labels, json.WriteStringValue)
            );
            WriteArray(json, "trees", certificate.Trees, tree =>
                WriteArray(json, null, tree, step => WriteStep(json, step))
            );
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan) + "\n";
    }

    private static void WriteStep(Utf8JsonWriter json, ProofStep step)
    {
        json.WriteStartObject();
        if (step is BranchStep branch)
        {
            WriteArray(json, "branch", [branch.First, branch.Second], json.WriteNumberValue);
        }
        else if (step is LeafStep leaf)
        {
            WriteArray(json, "duals", leaf.Duals, json.WriteNumberValue);
            WriteArray(json, "oddSets", leaf.OddSets, set =>
            {
                json.WriteStartObject();
                WriteArray(json, "nodes", set.Nodes, json.WriteNumberValue);
                json.WriteNumber("price", set.Price);
                json.WriteEndObject();
            });
        }
        else if (step is CopositiveStep copositive)
        {
            WriteArray(json, "duals", copositive.Duals, json.WriteNumberValue);
            WriteArray(json, "margins", copositive.Margins, json.WriteNumberValue);
            WriteArray(json, "bands", copositive.Bands, band =>
            {
                json.WriteStartObject();
                json.WriteNumber("upTo", band.UpTo);
                json.WriteBase64String("caps", PackedNumbers.ToBytes(band.Caps));
                json.WriteBase64String("wedges", PackedNumbers.ToBytes(band.Wedges));
                json.WriteEndObject();
            });
        }

        json.WriteEndObject();
    }

    private static void WriteArray<T>(Utf8JsonWriter json, string? name, IReadOnlyList<T> items, Action<T> writeItem)
    {
        if (name is not null)
        {
            json.WritePropertyName(name);
        }

        json.WriteStartArray();
        foreach (T item in items)
        {
            writeItem(item);
        }

        json.WriteEndArray();
    }
}
