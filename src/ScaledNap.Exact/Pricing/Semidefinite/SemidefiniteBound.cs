using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.Pricing.Semidefinite;

/// <summary>Looks for the triangles and diagonal that make the kernel's semidefinite rule close or narrow a case.</summary>
internal sealed class SemidefiniteBound
{
    /// <summary>The most free nodes: the kernel's factorisation is cubic in them.</summary>
    public static readonly int MaxSize = (int)Tune.Get("MaxSize", 600);

    private readonly CaseTerms terms;
    private readonly SemidefiniteRule rule;
    private readonly VectorProgram program;
    private readonly SphereAscent ascent;
    private readonly TriangleSeparation separation;
    private readonly double[] diagonal, shifted;
    private readonly List<Triangle> scaled = [], mean = [];
    private readonly double[] meanDiagonal = new double[MaxSize + 1];

    public SemidefiniteBound(CaseTerms terms, FreeGraph graph)
    {
        int capacity = Math.Min(MaxSize, terms.Network.NodeCount) + 1;
        this.terms = terms;
        rule = new SemidefiniteRule(terms);
        program = new VectorProgram(terms, graph, capacity);
        ascent = new SphereAscent(program, capacity);
        separation = new TriangleSeparation(terms, capacity);
        (diagonal, shifted) = (new double[capacity], new double[capacity]);
    }

    public long Work { get; private set; }

    /// <summary>The estimate of the bound, in units of weight.</summary>
    public double Ceiling { get; private set; }

    /// <summary>The relaxation's share of a free node, from 0 to 1.</summary>
    public double Share(int node) => (1 + Vector512.Dot(ascent.Points[node], ascent.Points[terms.Size])) / 2;

    public Embedding Save() => new(terms.Case, ascent.Points[..program.Size], [.. program.Triangles], program.Unit);

    /// <summary>How much of the ceiling is owed to the secant, at the volume where the relaxation's sets are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Loss, double Volume) SecantLoss()
    {
        Vector512<float> spread = default;
        double volume = terms.InsideVolume, price = terms.InsidePrice;
        for (int node = 0; node < program.Size; node++)
        {
            spread += ascent.Points[node] * (float)(program.Form.Volume[node] / program.Unit);
        }

        for (int node = 0; node < terms.Size; node++)
        {
            volume += Share(node) * terms.Volume[node];
            price += Share(node) * terms.Price[node];
        }

        // E[v²]/E[v] is the volume of the sets that carry the price.
        double typical = Math.Clamp(Vector512.Dot(spread, spread) * program.Unit * (program.Unit / volume), terms.Case.Low, terms.Case.High);
        return ((1 / terms.Network.CutCost(typical) - program.Form.Secant.Intercept - program.Form.Secant.Rise * typical) * price, typical);
    }

    /// <summary>Returns what the kernel leaves of the loaded case.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Case Narrow(Embedding? start, CancellationToken stop)
    {
        Tune.Sdps++;
        program.Load();
        program.Triangles.Clear();
        program.Penalty = (float)Tune.Rho;
        int size = program.Size;
        Array.Clear(ascent.Points);
        start?.Restore(terms.Case, ascent.Points, program.Triangles, program.Unit);
        var random = new SeededRandom(size);
        Embedding.Shake(ascent.Points.AsSpan(0, size), start is null ? 1 : (float)Tune.Noise, random);
        Work = 20L * program.Triangles.Count;
        double bound = double.PositiveInfinity, earlier = bound, meanBound = 0;
        int averaged = 0;
        for (int round = 0; round < Tune.Rounds; round++)
        {
            stop.ThrowIfCancellationRequested();
            if (round > 0)
            {
                Work += separation.Add(ascent.Points, size, program.Triangles, (int)(Tune.Most * size));
                if (Tune.Noise2 > 0) Embedding.Shake(ascent.Points.AsSpan(0, size), (float)Tune.Noise2, random);
            }

            double previous = bound;
            bound = Climb((int)Tune.Steps, round == 0 ? 1e-4 : Tune.Enough * Math.Abs(bound));
            if (Tune.Trace > 0 && Tune.Sdps % Tune.Trace == 0)
            {
                Tune.Say($"    sdp n {size} in {terms.Case.Inside.Length} [{terms.Case.Low},{terms.Case.High}] round {round} bound {bound:F4} obj {program.Objective:F4} promise {ascent.Promise:G2} tri {program.Triangles.Count} it {Tune.SdpIterations}");
            }

            double keep = bound < Tune.AvgBelow ? Math.Min(Tune.Avg, averaged / (averaged + Tune.AvgK)) : 0;
            averaged = bound < Tune.AvgBelow ? averaged + 1 : 0;
            meanBound = keep == 0 ? bound : keep * meanBound + (1 - keep) * bound;
            for (int i = 0; i < size; i++) meanDiagonal[i] = keep * meanDiagonal[i] + (1 - keep) * diagonal[i];
            if (keep == 0) mean.Clear();
            foreach (ref Triangle t in CollectionsMarshal.AsSpan(mean)) t.Multiplier *= (float)keep;
            foreach (Triangle t in program.Triangles) mean.Add(t with { Multiplier = t.Multiplier * (float)(1 - keep) });
            if (meanBound < 0 && ascent.Promise < -Tune.Ready * meanBound && Apply(-0.999 * meanBound) is { IsProved: true })
            {
                Tune.SdpClosed++;
                return terms.Case;
            }

            if (round >= 2 && bound > 0 && (earlier - bound) / 2 * Tune.Horizon < bound)
            {
                break;
            }

            earlier = previous;
        }

        Ceiling = bound * program.Unit;
        return (bound < Tune.FixBelow ? Apply(Math.Max(Math.Abs(bound) * Tune.FixShift, Tune.FixLeast)) : null) ?? terms.Case;
    }

    private double Climb(int steps, double enough)
    {
        int evaluations = ascent.Climb(steps, enough);
        Tune.SdpIterations += evaluations;
        Work += (evaluations + 1) * program.WorkPerEvaluation;
        return program.UpdateMultipliers(ascent.Points, ascent.Radial, diagonal);
    }

    /// <summary>Tries the rule with the diagonal raised by this much in all, which makes up for vectors that are not quite stationary.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Case? Apply(double shift)
    {
        int size = program.Size;
        double total = 0;
        for (int node = 0; node < size - 1; node++)
        {
            total += shifted[node] = Math.Pow(terms.Volume[node], Tune.ShiftPower);
        }

        shifted[size - 1] = total * Tune.AnchorShift;
        total += shifted[size - 1];
        for (int node = 0; node < size; node++)
        {
            shifted[node] = (meanDiagonal[node] + shift * shifted[node] / total) * program.Unit;
        }

        scaled.Clear();
        foreach (Triangle triangle in mean)
        {
            scaled.Add(triangle with { Multiplier = (float)(triangle.Multiplier * program.Unit) });
        }

        Tune.Factorings++;
        Work += (long)size * size * (size + 400) / 60 + 10L * program.Triangles.Count;
        return rule.Apply(CollectionsMarshal.AsSpan(scaled), shifted);
    }
}
