using ScaledNap.Exact.Numerics;

namespace ScaledNap.Exact.Bounds.Blocks;

/// <summary>What the rates, edges and wedges put into a band's matrix. Margins leave it as it is.</summary>
internal interface IBandEntries
{
    long WorkToMultiply(int columns);

    /// <summary>At least the sum of the entries' sizes in each row.</summary>
    float[] AbsoluteRowSums();

    /// <summary>The product with a row for each node.</summary>
    void Multiply(Rows vectors, Rows product);

    void Multiply(float[] vector, float[] product);
}
