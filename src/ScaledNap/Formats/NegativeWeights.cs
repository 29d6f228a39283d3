namespace ScaledNap.Formats;

/// <summary>What to do with a negative weight, for which the score is not defined.</summary>
public enum NegativeWeights
{
    /// <summary>The file is refused.</summary>
    Error,

    /// <summary>There is no edge; its nodes stay.</summary>
    Drop,

    /// <summary>The weight loses its sign.</summary>
    Abs,
}
