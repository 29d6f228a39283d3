using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.Pricing.Rules.Flow;

/// <summary>
/// Looks for the slope and flow that make the kernel's flow rule strongest. Each minimum cut gives a set; the two sets
/// whose volumes bracket the peak give the next slope, and their best mixture shows how low the bound can get.
/// </summary>
internal sealed class FlowBound(CaseTerms terms, FreeGraph graph)
{
    private const int MaxCuts = 16;

    /// <summary>
    /// Cuts stop when the mixture has this share of the ceiling, and sooner when it shows that the case must be divided
    /// anyway.
    /// </summary>
    private const double Converged = 0.85,
        Hopeless = 0.5;

    private readonly MinimumCut cut = new(terms, graph);
    private readonly FlowRule rule = new(terms);

    /// <summary>The value − price of the best mixture when its cut costs only g(High), as in the bound.</summary>
    private double relaxedMixture;

    public CutSet Smaller { get; } = new(terms.Network.NodeCount);

    public CutSet Larger { get; } = new(terms.Network.NodeCount);

    public long Work
    {
        get => cut.Work;
        set => cut.Work = value;
    }

    public double Slope { get; private set; }

    /// <summary>The bound on value − price.</summary>
    public double Ceiling { get; private set; }

    /// <summary>The value − price of the best mixture. No split of the volumes brings the bound below it.</summary>
    public double Mixture { get; private set; }

    /// <summary>
    /// Returns what the kernel leaves of the loaded case. A slope of NaN means that there is no guess.
    /// </summary>
    public Case Narrow(double guess, float[] load, CancellationToken stop)
    {
        Case current = terms.Case;
        var curve = new VolumeCurve(terms.Network, terms.LeastCut);
        double cutCost = terms.Network.CutCost(current.High);
        cut.Load(cutCost, load);
        Smaller.TakeNone(terms);
        Larger.TakeAll(terms);
        double next = Mix(curve, cutCost),
            peak,
            offset;
        next = double.IsNaN(guess) ? next : guess;
        for (int cuts = 1; ; cuts++)
        {
            Slope = next;
            peak = curve.Peak(Slope, current.Low, current.High);
            offset = Slope * terms.InsideVolume - terms.InsidePrice - cutCost * (terms.InsideCut - terms.LeastCut);
            double withoutSurplus = curve.At(peak) - Slope * peak + offset;
            cut.Solve(Slope, -withoutSurplus, stop);
            Ceiling = withoutSurplus + cut.Surplus;
            if (Ceiling <= 0)
            {
                break;
            }

            Bracket(peak, cutCost, offset);
            next = Mix(curve, cutCost);
            if (
                cuts == MaxCuts
                || next == Slope
                || relaxedMixture >= Converged * Ceiling
                || (Mixture > 0 && relaxedMixture >= Hopeless * Ceiling)
            )
            {
                break;
            }
        }

        offset += cut.Surplus;
        (double low, double high) =
            Ceiling <= 0
                ? (current.Low, current.High)
                : (
                    curve.LastNegative(offset, Slope, current.Low, peak),
                    curve.LastNegative(offset, Slope, current.High, peak)
                );
        return rule.Apply(Slope, cut.Save(load), peak, low, high);
    }

    private void Bracket(double peak, double cutCost, double offset)
    {
        double volume = terms.InsideVolume,
            price = terms.InsidePrice;
        for (int node = 0; node < terms.Size; node++)
        {
            volume += cut.Takes(node) ? terms.Volume[node] : 0;
            price += cut.Takes(node) ? terms.Price[node] : 0;
        }

        CutSet replaced = volume < peak || (volume == peak && peak < terms.Case.High) ? Smaller : Larger;
        (replaced.Volume, replaced.Price, replaced.ExtraCut) = (
            volume,
            price,
            Math.Max(0, (Slope * volume - price - offset - cut.Gain) / cutCost)
        );
        for (int node = 0; node < terms.Size; node++)
        {
            replaced.Takes[node] = cut.Takes(node);
        }
    }

    /// <summary>
    /// Finds the best mixture of the two sets, and returns the slope at which no better set would leave the bound at
    /// its value.
    /// </summary>
    private double Mix(VolumeCurve curve, double cutCost)
    {
        (double low, double high) = (terms.Case.Low, terms.Case.High);
        double span = Larger.Volume - Smaller.Volume;
        double chord =
            span > 0 ? (Larger.Price - Smaller.Price + cutCost * (Larger.ExtraCut - Smaller.ExtraCut)) / span : 0;
        double from = Math.Clamp(Smaller.Volume, low, high),
            to = Math.Clamp(Larger.Volume, from, high);
        double volume = curve.Peak(chord, from, to);
        double share = span > 0 ? Math.Clamp((volume - Smaller.Volume) / span, 0, 1) : 0;
        double beforeCut = curve.At(volume) - Smaller.Price - share * (Larger.Price - Smaller.Price);
        double extraCut = Smaller.ExtraCut + share * (Larger.ExtraCut - Smaller.ExtraCut);
        relaxedMixture = beforeCut - cutCost * extraCut;
        Mixture = beforeCut - terms.Network.CutCost(volume) * extraCut;
        return span <= 0 || (volume == from && from > low) || (volume == to && to < high)
            ? curve.SlopeAt(volume)
            : chord;
    }
}
