using ScaledNap.Exact.Scheduling;

namespace ScaledNap.Exact.Numerics;

/// <summary>One thread's matrices for projections, which are too large for each band to have its own.</summary>
internal sealed class ProjectionRoom(int order, double resolution, Crew crew)
{
    /// <summary>That of <see cref="ConeProjection.Project"/>.</summary>
    public double Resolution => resolution;

    public Rows Result { get; } = new(order, order);

    public ConeProjection Cone => field ??= new ConeProjection(order, crew);
}
