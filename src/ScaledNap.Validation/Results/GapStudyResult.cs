namespace ScaledNap.Validation;

/// <summary>The immutable outcome of a gap study.</summary>
public sealed class GapStudyResult
{
    internal GapStudyResult(IEnumerable<GapCell> cells, IEnumerable<string> heuristics, int runs, int seed) =>
        (Cells, Heuristics, Runs, Seed) = ([.. cells], [.. heuristics], runs, seed);

    /// <summary>The cells by graph and then by α, both in the order given. Cells that failed or were never started are left out.</summary>
    public IReadOnlyList<GapCell> Cells { get; }

    /// <summary>The heuristics' names, in the order of <see cref="GapCell.Heuristics"/>.</summary>
    public IReadOnlyList<string> Heuristics { get; }

    /// <summary>The number of runs asked for, per heuristic and cell.</summary>
    public int Runs { get; }

    /// <summary>Run r, counted from 0, had the seed <see cref="Seed"/> + r.</summary>
    public int Seed { get; }
}
