using System.Buffers;
using System.Globalization;
using System.Numerics;
using System.Text;

namespace ScaledNap.Proofs.Export;

/// <summary>Writes steps as lines of an exported proof: JSON arrays that start with the step's name.</summary>
internal sealed class StepWriter
{
    private const int LongestNumber = 32;

    private readonly ArrayBufferWriter<byte> text = new();
    private bool needsComma;
    private bool hasExtras;

    public StepWriter Start(string name)
    {
        needsComma = false;
        return OpenList().Text(name);
    }

    public StepWriter Number<T>(T number)
        where T : INumber<T>
    {
        Separate();
        number.TryFormat(text.GetSpan(LongestNumber), out int length, default, CultureInfo.InvariantCulture);
        text.Advance(length);
        return this;
    }

    public StepWriter Numbers<T>(ReadOnlySpan<T> numbers)
        where T : INumber<T>
    {
        OpenList();
        foreach (T number in numbers)
        {
            Number(number);
        }

        return CloseList();
    }

    public StepWriter Decisions(ReadOnlySpan<sbyte> decisions)
    {
        var signs = new StringBuilder(decisions.Length);
        foreach (sbyte decision in decisions)
        {
            signs.Append(StepNames.DecisionSigns[decision + 1]);
        }

        return Text(signs.ToString());
    }

    /// <summary>A field of the object that ends the step. One that is 0 is left out.</summary>
    public StepWriter Extra(string name, double number) => number == 0 ? this : Key(name).Number(number);

    public StepWriter Extra(string name, ReadOnlySpan<double> numbers) =>
        numbers.IsEmpty ? this : Key(name).Numbers(numbers);

    public StepWriter Extra(string name, double[][] lists)
    {
        if (lists.Length == 0)
        {
            return this;
        }

        Key(name).OpenList();
        Array.ForEach(lists, list => Numbers<double>(list));
        return CloseList();
    }

    public StepWriter OpenList()
    {
        Separate();
        text.Write("["u8);
        needsComma = false;
        return this;
    }

    public StepWriter CloseList()
    {
        text.Write("]"u8);
        needsComma = true;
        return this;
    }

    public StepWriter End()
    {
        text.Write(hasExtras ? "}]\n"u8 : "]\n"u8);
        hasExtras = false;
        return this;
    }

    /// <summary>The lines so far, which the writer then forgets.</summary>
    public byte[] Take()
    {
        byte[] lines = text.WrittenSpan.ToArray();
        text.ResetWrittenCount();
        return lines;
    }

    /// <summary>Ends the step, which is the only one.</summary>
    public byte[][] ToLines() => [End().Take()];

    private StepWriter Key(string name)
    {
        Encoding.ASCII.GetBytes($"{(hasExtras ? "," : ",{")}\"{name}\":", text);
        hasExtras = true;
        needsComma = false;
        return this;
    }

    private StepWriter Text(string ascii)
    {
        Separate();
        Encoding.ASCII.GetBytes($"\"{ascii}\"", text);
        return this;
    }

    private void Separate()
    {
        if (needsComma)
        {
            text.Write(","u8);
        }

        needsComma = true;
    }
}
