using System.Globalization;

namespace ScaledNap;

/// <summary>The scale parameter α: 0 is null-adjusted persistence, 1 is modularity.</summary>
public readonly record struct Alpha
{
    /// <summary>Checks that <paramref name="value"/> lies in [0, 1].</summary>
    /// <exception cref="InputException">The value is outside [0, 1], or NaN.</exception>
    public Alpha(double value)
    {
        if (!(value >= 0 && value <= 1))
        {
            throw new InputException(FormattableString.Invariant($"alpha must be between 0 and 1, not {value}"));
        }

        // Adding zero turns −0 into 0, so that both print and hash alike.
        Value = value + 0.0;
    }

    /// <summary>A number in [0, 1].</summary>
    public double Value { get; }

    /// <summary>Checks that <paramref name="value"/> lies in [0, 1].</summary>
    /// <exception cref="InputException">The value is outside [0, 1], or NaN.</exception>
    public static implicit operator Alpha(double value) => new(value);

    /// <summary>The shortest text that reads back as the same number, in any locale.</summary>
    public override string ToString() => Value.ToString("R", CultureInfo.InvariantCulture);
}
