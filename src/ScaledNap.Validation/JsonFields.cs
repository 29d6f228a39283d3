using System.Buffers;
using System.Text.Json;

namespace ScaledNap.Validation;

/// <summary>
/// Reads and writes the fields of our JSON files. A field that is missing or of the wrong kind throws
/// <see cref="InputException"/>.
/// </summary>
internal static class JsonFields
{
    public static JsonElement Parse(ReadOnlySpan<byte> utf8)
    {
        try
        {
            return System.Text.Unicode.Utf8.IsValid(utf8)
                ? JsonElement.Parse(utf8)
                : throw new InputException("it is not UTF-8 text");
        }
        catch (JsonException error)
        {
            throw new InputException($"it is cut short or not JSON (line {error.LineNumber + 1})", error);
        }
    }

    public static byte[] Build(Action<Utf8JsonWriter> writeFields, bool indented = false)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer, new JsonWriterOptions { Indented = indented, NewLine = "\n" }))
        {
            json.WriteStartObject();
            writeFields(json);
            json.WriteEndObject();
        }

        return buffer.WrittenSpan.ToArray();
    }

    /// <summary>Null if the field is absent or null.</summary>
    public static JsonElement? Optional(this JsonElement parent, string name) =>
        parent.ValueKind == JsonValueKind.Object
        && parent.TryGetProperty(name, out JsonElement field)
        && field.ValueKind != JsonValueKind.Null
            ? field
            : null;

    public static bool IsTrue(this JsonElement parent, string name) =>
        parent.Optional(name)?.ValueKind == JsonValueKind.True;

    public static double? NumberOrNull(this JsonElement parent, string name) =>
        parent.Optional(name) is null ? null : parent.Number(name);

    public static double Number(this JsonElement parent, string name) =>
        parent.Optional(name) is { ValueKind: JsonValueKind.Number } field
        && field.TryGetDouble(out double value)
        && double.IsFinite(value)
            ? value
            : throw Lacks("number", name);

    public static string Text(this JsonElement parent, string name) => parent.Optional(name).AsText(name);

    public static string AsText(this JsonElement? field, string name)
    {
        try
        {
            return field?.GetString() ?? throw Lacks("text", name);
        }
        catch (InvalidOperationException)
        {
            throw Lacks("text", name);
        }
    }

    public static IEnumerable<JsonElement> Items(this JsonElement parent, string name) =>
        parent.Optional(name).AsItems(name);

    public static IEnumerable<JsonElement> AsItems(this JsonElement? field, string name) =>
        field is { ValueKind: JsonValueKind.Array } array ? array.EnumerateArray() : throw Lacks("list", name);

    public static void WriteOptional(this Utf8JsonWriter json, string name, double? value)
    {
        if (value is double number)
        {
            json.WriteNumber(name, number);
        }
        else
        {
            json.WriteNull(name);
        }
    }

    public static void WriteList<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeValue)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
        {
            writeValue(item);
        }

        json.WriteEndArray();
    }

    public static void WriteObjects<T>(
        this Utf8JsonWriter json,
        string name,
        IEnumerable<T> items,
        Action<T> writeFields
    ) => json.WriteList(name, items, item =>
        {
            json.WriteStartObject();
            writeFields(item);
            json.WriteEndObject();
        });

    private static InputException Lacks(string kind, string name) => new($"it has no {kind} '{name}'");
}
