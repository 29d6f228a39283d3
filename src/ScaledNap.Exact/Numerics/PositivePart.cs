using ScaledNap.Exact.Scheduling;

namespace ScaledNap.Exact.Numerics;

/// <summary>
/// The nearest positive semidefinite matrix to one that changes little from call to call. While few eigenvalues are
/// positive it follows only their subspace, which it widens and narrows with their number.
/// </summary>
internal sealed class PositivePart(int order, Crew crew)
{
    private const int FirstRank = 64;

    /// <summary>A wider subspace, as a share of the order, costs more than projecting the whole matrix.</summary>
    private const double MostRankShare = 0.42;

    // A subspace follows well only if it also holds some negative eigenvalues. These are shares of its rank.
    private const double MostPositiveShare = 0.78;
    private const double WantedPositiveShare = 0.65;
    private const double LeastPositiveShare = 0.4;

    /// <summary>New vectors are random, and need this many more passes.</summary>
    private const int PassesForNewVectors = 2;

    private readonly SeededRandom random = new(1);
    private Subspace? subspace;
    private int rank = FirstRank;

    public bool UsesSubspace { get; init; } = true;

    /// <summary>Whether the latest call made do with the subspace.</summary>
    public bool IsFollowing => subspace is not null;

    /// <summary>Starts with the rank that a similar matrix needed.</summary>
    public void Expect(PositivePart similar) => rank = similar.rank;

    /// <summary>Returns the work done.</summary>
    public long Write(Rows matrix, ProjectionRoom room, CancellationToken stop)
    {
        long work = 0;
        while (UsesSubspace && rank <= MostRankShare * order)
        {
            int passes = rank > (subspace?.Rank ?? 0) ? 1 + PassesForNewVectors : 1;
            if (rank != subspace?.Rank)
            {
                subspace = new Subspace(order, rank, subspace, crew);
            }

            work += subspace.Follow(matrix, passes, room.Resolution, stop);
            bool isFull = subspace.Positives > rank - Rows.WidthStep / 2;
            rank = isFull ? Rows.Padded(3 * rank / 2) : RankFor(subspace.Positives);
            if (!isFull)
            {
                return work + subspace.WritePositivePart(room.Result);
            }
        }

        subspace = null;
        work += room.Cone.Project(matrix, room.Result, room.Resolution, random, stop);
        rank = RankFor(room.Cone.Positives);
        return work;
    }

    private int RankFor(double positives)
    {
        bool suits = positives >= LeastPositiveShare * rank && positives <= MostPositiveShare * rank;
        return suits ? rank : Math.Max(FirstRank, Rows.Padded((int)(positives / WantedPositiveShare)));
    }
}
