namespace ScaledNap.Exact.Numerics;

/// <summary>A matrix of floats by rows, which may be followed by padding.</summary>
internal interface IRowMatrix
{
    /// <summary>The distance from one row to the next.</summary>
    int Stride { get; }

    Span<float> Entries { get; }
}
