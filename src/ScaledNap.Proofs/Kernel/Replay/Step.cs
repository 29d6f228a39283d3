using System.Text.Json;
using ScaledNap.Proofs.Export;

namespace ScaledNap.Proofs.Kernel.Replay;

/// <summary>A line of an exported proof. Its fields are counted from 1, after its name.</summary>
internal readonly struct Step
{
    private readonly JsonElement line;
    private readonly JsonElement? extras;

    public Step(JsonElement line)
    {
        RejectedException.Unless(
            line.ValueKind == JsonValueKind.Array
                && line.GetArrayLength() > 0
                && line[0].ValueKind == JsonValueKind.String,
            "a step is not a list that starts with a name"
        );
        this.line = line;
        Name = line[0].GetString()!;
        JsonElement last = line[line.GetArrayLength() - 1];
        extras = last.ValueKind == JsonValueKind.Object ? last : null;
        RejectedException.Unless(
            extras is not JsonElement named
                || named.EnumerateObject().CountBy(each => each.Name).All(uses => uses.Value == 1),
            "a step gives one name twice"
        );
    }

    public string Name { get; }

    public int FieldCount => line.GetArrayLength() - (extras is null ? 1 : 2);

    public static RejectedException Misplaced() => new("a step is unknown, has the wrong length, or is out of place");

    public double Number(int field) => NumberIn(line[field]);

    public double[] Numbers(int field) => Items(line[field], NumberIn);

    /// <summary>A number in the object that may end the step, or 0.</summary>
    public double Extra(string name) => Find(name) is JsonElement value ? NumberIn(value) : 0;

    public double[] Extras(string name) => Find(name) is JsonElement list ? Items(list, NumberIn) : [];

    public int Node(int field, int nodeCount) => NodeIn(line[field], nodeCount);

    public int[] Nodes(int field, int nodeCount) => Items(line[field], item => NodeIn(item, nodeCount));

    /// <summary>A denominator, and in the next field its numerators.</summary>
    public Fractions Fractions(int field) => new(IntegerIn(line[field]), Items(line[field + 1], IntegerIn));

    public sbyte[] Decisions(int field, int count)
    {
        string? signs = line[field].ValueKind == JsonValueKind.String ? line[field].GetString() : null;
        RejectedException.Unless(
            signs?.Length == count && !signs.AsSpan().ContainsAnyExcept(StepNames.DecisionSigns),
            "a step does not have one decision for each free node"
        );
        return [.. signs.Select(sign => (sbyte)(StepNames.DecisionSigns.IndexOf(sign, StringComparison.Ordinal) - 1))];
    }

    public Triangle[] Triangles(int field, int signCount) => Items(line[field], item => TriangleIn(item, signCount));

    public SetCharge[] Charges(int signCount) =>
        Find(StepNames.Charges) is JsonElement list ? Items(list, item => ChargeIn(item, signCount)) : [];

    private static SetCharge ChargeIn(JsonElement item, int signCount)
    {
        double[] numbers = Items(item, NumberIn);
        RejectedException.Unless(numbers.Length == 4, "a charge does not have four numbers");
        var places = new UnpaidSet(NodeIn(item[0], signCount), NodeIn(item[1], signCount), NodeIn(item[2], signCount));
        return new SetCharge(places, numbers[3]);
    }

    private static Triangle TriangleIn(JsonElement item, int signCount)
    {
        double[] numbers = Items(item, NumberIn);
        RejectedException.Unless(numbers.Length == 6, "a triangle does not have six numbers");
        RejectedException.Unless(
            Math.Abs(numbers[3]) == 1 && Math.Abs(numbers[4]) == 1 && numbers[5] >= 0,
            "a triangle has a negative multiplier, or a sign that is not ±1"
        );
        return new Triangle(
            NodeIn(item[0], signCount),
            NodeIn(item[1], signCount),
            NodeIn(item[2], signCount),
            (float)numbers[3],
            (float)numbers[4],
            (float)numbers[5]
        );
    }

    private static T[] Items<T>(JsonElement list, Func<JsonElement, T> read)
    {
        RejectedException.Unless(list.ValueKind == JsonValueKind.Array, "a step lacks a list");
        return [.. list.EnumerateArray().Select(read)];
    }

    private JsonElement? Find(string name) =>
        extras is JsonElement given && given.TryGetProperty(name, out JsonElement value) ? value : null;

    private static int NodeIn(JsonElement item, int nodeCount)
    {
        long node = IntegerIn(item);
        RejectedException.Unless(0 <= node && node < nodeCount, "a step names a node that does not exist");
        return (int)node;
    }

    private static long IntegerIn(JsonElement item) =>
        item.ValueKind == JsonValueKind.Number && item.TryGetInt64(out long integer)
            ? integer
            : throw new RejectedException("a step lacks a whole number");

    private static double NumberIn(JsonElement item) =>
        item.ValueKind == JsonValueKind.Number && item.TryGetDouble(out double number) && double.IsFinite(number)
            ? number
            : throw new RejectedException("a step lacks a finite number");
}
