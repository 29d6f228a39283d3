using ScaledNap.Formats.Sources;

namespace ScaledNap.Formats.Graphs;

/// <summary>Gives the weight that a cell stands for under the options, and notes what the options changed.</summary>
internal sealed class EdgeWeights(SourceText source, GraphReadOptions options, WeightParser parser)
{
    private readonly bool areIgnored = options.IgnoresWeights;
    private int zeros;
    private int negatives;

    public bool HasDropped => zeros > 0 || (negatives > 0 && Rule == NegativeWeights.Drop);

    private NegativeWeights Rule =>
        options switch
        {
            { Negative: NegativeWeights chosen } => chosen,
            { MinWeight: not null } => NegativeWeights.Drop,
            { Unweighted: true } => NegativeWeights.Abs,
            _ => NegativeWeights.Error,
        };

    /// <summary>The weight beside a listed edge, which is 1 if there is none.</summary>
    public double OfEdge(ReadOnlySpan<char> text, int line)
    {
        if (text.IsEmpty)
        {
            return 1;
        }

        double value = areIgnored ? SignOf(text) : Parse(text, line);
        zeros += value == 0 ? 1 : 0;
        return value < 0 ? OfNegative(value, text, line) : value;
    }

    /// <summary>A cell of a full matrix, where zero is the usual way to say "no edge".</summary>
    public double OfCell(ReadOnlySpan<char> text, int line)
    {
        double value = Parse(text, line);
        value = value < 0 ? OfNegative(value, text, line) : value;
        return areIgnored ? Math.Sign(value) : value;
    }

    public void Note()
    {
        if (zeros > 0)
        {
            source.Note($"dropped {Wording.Count(zeros, "edge")} of weight 0; the nodes stay");
        }

        if (negatives > 0)
        {
            string count = Wording.Count(negatives, "negative weight");
            source.Note(
                Rule == NegativeWeights.Drop ? $"dropped {count}; the nodes stay" : $"ignored the sign of {count}"
            );
        }
    }

    // Of a weight that is ignored, only this matters, and it may be any text.
    private static double SignOf(ReadOnlySpan<char> text)
    {
        ReadOnlySpan<char> plain = text.Contains(',') ? text.ToString().Replace(',', '.') : text;
        return Numbers.TryPlain(plain, out double value) && !double.IsNaN(value) ? Math.Sign(value) : 1;
    }

    private double Parse(ReadOnlySpan<char> text, int line) =>
        Numbers.Truth(text) is bool truth ? Convert.ToInt32(truth) : parser.Parse(text, line);

    private double OfNegative(double value, ReadOnlySpan<char> text, int line)
    {
        negatives++;
        return Rule switch
        {
            NegativeWeights.Drop => 0,
            NegativeWeights.Abs => -value,
            _ => throw source.Error(
                line,
                $"the weight {Wording.Quote(text)} is negative, and the score is defined for weights of 0 or more; "
                    + "pass --negative drop to leave such edges out, or --negative abs to ignore the sign"
            ),
        };
    }
}
