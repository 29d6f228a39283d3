namespace ScaledNap.Exact.Milp;

/// <summary>The indices of one community's variables.</summary>
/// <param name="Index">c, from 0.</param>
/// <param name="X">x_ic by node; <see cref="Absent"/> for the nodes before its leader.</param>
/// <param name="Y">y_ijc for each edge whose ends may both join, loops aside.</param>
/// <param name="Volumes">The volumes that it may select, ascending from 0.</param>
internal sealed record CommunityVariables(int Index, int[] X, (Edge Edge, int Y)[] Y, VolumeChoice[] Volumes)
{
    public const int Absent = -1;

    /// <summary>The nodes that may join.</summary>
    public IEnumerable<int> Nodes => Enumerable.Range(0, X.Length).Where(node => X[node] != Absent);
}

/// <summary>z_cv and t_cv for one volume, with the U of t_cv ≤ U·z_cv.</summary>
internal readonly record struct VolumeChoice(int Volume, int Ceiling, int Z, int T);
