using ScaledNap.Exact;
using ScaledNap.Exact.Alternatives;

namespace ScaledNap.Validation;

/// <summary>The optima of one cell, as far as they were listed.</summary>
internal sealed record TiedOptima(IReadOnlyList<Partition> Partitions, bool IsComplete)
{
    /// <summary>The list needs the prices of a proof, so the cell is solved again, from its known optimum.</summary>
    public static TiedOptima Of(ExactResult known, StudyPlan plan, ExactSolver solver, CancellationToken cancellation)
    {
        AlternativesResult list = solver.SolveWithin(
            known.Partition.Graph,
            known.Alpha,
            new AlternativeOptions { MaxAlternatives = plan.Options.MaxOptima },
            plan.Options.Exact with
            {
                Start = known.Partition,
                RelativeGap = 0,
                Threads = plan.ThreadsPerCell,
            },
            cancellation: cancellation
        );
        return new TiedOptima([.. list.Alternatives.Select(alternative => alternative.Partition)], list.IsComplete);
    }

    /// <summary>A run that hits has found an optimum itself, whether or not the list has room for it.</summary>
    public double AgreementWithNearest(Partition found, bool isHit)
    {
        IEnumerable<Partition> optima = isHit ? Partitions.Append(found.SplitDisconnected()) : Partitions;
        return optima.Max(optimum => Agreement.Ami(found, optimum));
    }
}
