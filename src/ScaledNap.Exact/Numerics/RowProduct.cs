using ScaledNap.Exact.Scheduling;

namespace ScaledNap.Exact.Numerics;

/// <summary>Multiplies large matrices on all threads, in slabs of rows.</summary>
internal static class RowProduct
{
    private const int RowsPerJob = 64;

    /// <summary>Product = left·right. The product's rows are as long as the right factor's.</summary>
    public static void Write(IRowMatrix product, IRowMatrix left, Rows right, Crew crew)
    {
        int height = product.Entries.Length / right.Width;
        crew.Run((height + RowsPerJob - 1) / RowsPerJob, job =>
        {
            int first = job * RowsPerJob;
            int count = Math.Min(RowsPerJob, height - first);
            Span<float> slab = product.Entries.Slice(first * right.Width, count * right.Width);
            slab.Clear();
            Rows.AddProduct(slab, left.Entries[(first * left.Stride)..], (left.Stride, 1), right.Cells, right.Width);
        });
    }
}
