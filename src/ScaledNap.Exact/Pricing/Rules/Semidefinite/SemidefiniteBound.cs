using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ScaledNap.Exact.Numerics;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.Pricing.Rules.Semidefinite;

/// <summary>
/// Looks for the triangles and diagonal that make the kernel's semidefinite rule close or narrow a case.
/// </summary>
internal sealed class SemidefiniteBound
{
    /// <summary>The most free nodes. A try on so many takes several seconds.</summary>
    public const int MaxSize = 1500;

    // A round adds triangles and then updates the multipliers a few times, with a few steps of the vectors before each.
    private const int MaxRounds = 50;
    private const int NewTrianglesPerNode = 4;
    private const int UpdatesPerRound = 3;
    private const int StepsPerUpdate = 7;

    /// <summary>
    /// The search gives up if at its present pace the bound would need more rounds than this to reach zero.
    /// </summary>
    private const int Horizon = 30;

    /// <summary>A bound that stays negative and still does not factorise is too close to zero for floats.</summary>
    private const int MaxRoundsBelowZero = 12;

    /// <summary>In mean edge weights. A larger bound fixes no node.</summary>
    private const double MaxBoundToFix = 3;

    /// <summary>In mean edge weights. The diagonal rises by at least this when the rule is to fix nodes.</summary>
    private const double LeastShift = 0.2;

    /// <summary>Multipliers are floats, so far larger weights are left to flows.</summary>
    private const double MaxUnit = 1e25;

    private const float Noise = 0.08f;

    /// <summary>
    /// The vectors have this many axes times the root of their count. With fewer they run out of directions, and a
    /// bound that looks negative does not factorise.
    /// </summary>
    private const double AxesPerRoot = 4;

    private readonly CaseTerms terms;
    private readonly SemidefiniteRule rule;
    private readonly QuadraticForm form;
    private readonly List<Triangle> triangles = [];
    private readonly TriangleSeparation separation;
    private readonly double[] diagonal;
    private readonly double[] shifted;

    private readonly Settings settings;

    // Of the latest case.
    private VectorProgram program = null!;
    private SphereAscent ascent = null!;
    private MeanDual mean = null!;

    public SemidefiniteBound(CaseTerms terms, Settings settings)
    {
        this.settings = settings;
        int capacity = Math.Min(MaxSize, terms.Network.NodeCount) + 1;
        this.terms = terms;
        rule = new SemidefiniteRule(terms);
        form = new QuadraticForm(terms);
        separation = new TriangleSeparation(terms);
        diagonal = new double[capacity];
        shifted = new double[capacity];
    }

    public long Work { get; private set; }

    /// <summary>The estimate of the bound, in units of weight.</summary>
    public double Ceiling { get; private set; }

    /// <summary>The relaxation's share of a free node, from 0 to 1.</summary>
    public double Share(int node) => (1 + program.Products[program.Anchor, node]) / 2;

    public Embedding Save() => new(terms.Case, ascent.Points, program);

    /// <summary>How much of the ceiling is owed to the secant, at the volume where the relaxation's sets are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Loss, double Volume) SecantLoss()
    {
        double volume = terms.InsideVolume;
        double price = terms.InsidePrice;
        var volumes = new float[program.Width];
        for (int node = 0; node < program.Size; node++)
        {
            volumes[node] = (float)(form.Volume[node] / program.Unit);
        }

        double square = Enumerable
            .Range(0, ascent.Points.Height)
            .Sum(axis => Math.Pow(Rows.Dot(ascent.Points[axis], volumes), 2));

        for (int node = 0; node < terms.Size; node++)
        {
            volume += Share(node) * terms.Volume[node];
            price += Share(node) * terms.Price[node];
        }

        // E[v²]/E[v] is the volume of the sets that carry the price.
        double weighted = square * program.Unit * (program.Unit / volume);
        double typical = Math.Clamp(weighted, terms.Case.Low, terms.Case.High);
        (double intercept, double rise) = form.Secant;
        double aboveSecant = 1 / terms.Network.CutCost(typical) - intercept - rise * typical;
        return (aboveSecant * price, typical);
    }

    /// <summary>Returns what the kernel leaves of the loaded case.</summary>
    public Case Narrow(Embedding? start, CancellationToken stop)
    {
        var random = new SeededRandom(terms.Size + 1);
        Start(start, random);
        double bound = double.PositiveInfinity;
        double earlier = bound;
        for (int round = 0; round < MaxRounds && mean.Rounds <= MaxRoundsBelowZero; round++)
        {
            if (round > 0)
            {
                AddTriangles();
                Vectors.Shake(ascent.Points, program.Anchor, Noise, random);
            }

            double previous = bound;
            double enough = round == 0 ? 1e-4 : 1e-3 * Math.Abs(bound);
            bound = Climb(enough, stop);
            if (!double.IsFinite(bound * program.Unit) || !(program.Unit < MaxUnit))
            {
                Ceiling = double.PositiveInfinity;
                return terms.Case;
            }

            mean.Add(diagonal, bound);

            if (TryToClose())
            {
                return terms.Case;
            }

            double fallPerRound = (earlier - bound) / 2;
            if (bound > 0 && fallPerRound * Horizon < bound)
            {
                break;
            }

            earlier = previous;
        }

        Ceiling = bound * program.Unit;
        if (bound >= MaxBoundToFix)
        {
            return terms.Case;
        }

        double shift = Math.Max(Math.Abs(bound), LeastShift) * program.Unit;
        return Apply(shift) ?? terms.Case;
    }

    /// <summary>Starts from the vectors and triangles of a case above, or else with most nodes outside.</summary>
    private void Start(Embedding? start, SeededRandom random)
    {
        form.Load();
        program = new VectorProgram(terms, form, settings);
        ascent = new SphereAscent(program, Rows.Padded((int)(AxesPerRoot * Math.Sqrt(program.Size))));
        mean = new MeanDual(program, settings.Uses(Mechanism.MeanDual));
        if (start is null)
        {
            ascent.Points[0][..program.Anchor].Fill(-1);
            ascent.Points[0, program.Anchor] = 1;
        }

        start?.Restore(terms.Case, ascent.Points, program);
        Vectors.Shake(ascent.Points, program.Anchor, start is null ? 1 : Noise, random);
        Work = 20_000 + 20L * program.Triangles.Count + 4L * program.Size * program.Size;
    }

    private void AddTriangles()
    {
        if (settings.Uses(Mechanism.Triangles))
        {
            int before = program.Triangles.Count;
            long work = separation.Add(program, NewTrianglesPerNode * program.Size);
            settings.Count(Mechanism.Triangles, work, program.Triangles.Count - before);
            Work += work;
        }
    }

    /// <summary>Asks the kernel once the bound is further below zero than more climbing is likely to undo.</summary>
    private bool TryToClose()
    {
        bool isSafelyNegative = ascent.Promise * program.Unit < -0.1 * mean.Bound;
        if (!isSafelyNegative)
        {
            return false;
        }

        bool isClosed = Apply(-0.999 * mean.Bound) is { IsProved: true };
        if (program.Sizes.Length > 0)
        {
            settings.Count(Mechanism.SizeProducts, work: 0, found: isClosed ? 1 : 0);
        }

        if (rule.Charges.Length > 0)
        {
            settings.Count(Mechanism.CutCharges, work: 0, found: isClosed ? 1 : 0);
        }

        if (mean.IsAverage)
        {
            settings.Count(Mechanism.MeanDual, work: 0, found: isClosed ? 1 : 0);
        }

        return isClosed;
    }

    /// <summary>One round of the augmented Lagrangian method. Returns the estimate of the bound.</summary>
    private double Climb(double enough, CancellationToken stop)
    {
        double bound = 0;
        for (int update = 0; update < UpdatesPerRound; update++)
        {
            stop.ThrowIfCancellationRequested();
            int evaluations = ascent.Climb(StepsPerUpdate, enough, resumes: update > 0);
            Work += evaluations * program.WorkPerEvaluation(ascent.Points.Height);
            bound = program.UpdateMultipliers(ascent.Radial, diagonal);
        }

        return bound;
    }

    /// <summary>
    /// Tries the rule with the diagonal raised by this much in all, which makes up for vectors that are not quite
    /// stationary.
    /// </summary>
    private Case? Apply(double shift)
    {
        int anchor = terms.Size;
        double total = 0;
        for (int node = 0; node < anchor; node++)
        {
            shifted[node] = Math.Sqrt(Math.Max(1, terms.Volume[node]));
            total += shifted[node];
        }

        shifted[anchor] = total / 20;
        total += shifted[anchor];
        for (int node = 0; node <= anchor; node++)
        {
            shifted[node] = mean.Diagonal[node] + shift * shifted[node] / total;
        }

        mean.WriteTriangles(triangles);
        rule.Sizes = mean.SizeProducts();
        rule.Charges = mean.Charges();
        Work += (long)anchor * anchor * (anchor + 600) / 70 + 5L * triangles.Count;
        return rule.Apply(CollectionsMarshal.AsSpan(triangles), shifted);
    }
}
