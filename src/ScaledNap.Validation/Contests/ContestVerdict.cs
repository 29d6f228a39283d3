namespace ScaledNap.Validation;

/// <summary>How the first side of a <see cref="Contest"/> compares with the second.</summary>
public enum ContestVerdict
{
    /// <summary>The interval of the change in mean gap holds 0, or there are too few runs for an interval.</summary>
    Undecided,

    /// <summary>Its mean gap is smaller by more than chance explains.</summary>
    Better,

    /// <summary>Its mean gap is larger by more than chance explains.</summary>
    Worse,
}
