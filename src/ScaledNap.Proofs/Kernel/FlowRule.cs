namespace ScaledNap.Proofs.Kernel;

/// <summary>
/// Lemma 7: with ψ(v) = (v/T)^α·(1 − v/T) − g(v)·LeastCut, any slope μ and any flow within g(High)·weight,
/// value − price ≤ ψ(v) − μv + constant + Σ profit[j]·xⱼ.
/// </summary>
internal sealed class FlowRule(CaseTerms terms)
{
    private readonly double[] profit = new double[terms.Network.NodeCount];
    private readonly sbyte[] decisions = new sbyte[terms.Network.NodeCount];

    /// <summary>
    /// Closes the case if the bound is not positive. Otherwise returns what is left of it: volumes below
    /// <paramref name="low"/> or above <paramref name="high"/> go if the bound rules them out, and so does each choice
    /// for a node that costs the whole bound.
    /// </summary>
    /// <param name="slope">μ.</param>
    /// <param name="flow">From tail to head, for each edge of the terms.</param>
    /// <param name="peak">About where ψ(v) − μv is largest. A poor guess only weakens the bound.</param>
    /// <param name="low">The least volume to keep.</param>
    /// <param name="high">The greatest volume to keep.</param>
    public Case Apply(double slope, ReadOnlySpan<double> flow, double peak, double low, double high)
    {
        Case current = terms.Case;
        RejectedException.Unless(
            double.IsFinite(slope) && current.Low <= low && low <= peak && peak <= high && high <= current.High,
            "a flow step is out of range"
        );
        double cutCost = terms.Network.CutCost(current.High);
        double[] profit = this.profit;
        for (int node = 0; node < terms.Size; node++)
        {
            profit[node] = slope * terms.Volume[node] - terms.Price[node] + cutCost * terms.Pull[node];
        }

        bool withinCapacity = true;
        for (int edge = 0; edge < terms.EdgeCount; edge++)
        {
            withinCapacity &= Math.Abs(flow[edge]) <= cutCost * terms.Weight[edge];
            profit[terms.Tail[edge]] -= flow[edge];
            profit[terms.Head[edge]] += flow[edge];
        }

        RejectedException.Unless(withinCapacity, "a flow exceeds the capacity of its edge");
        double best = slope * terms.InsideVolume - terms.InsidePrice - cutCost * (terms.InsideCut - terms.LeastCut);
        for (int node = 0; node < terms.Size; node++)
        {
            best += Math.Max(0, profit[node]);
        }

        // The error is counted twice: for the sum, and for a profit that is compared with it.
        best = Outward.Up(
            best,
            2 * ((Math.Abs(slope) + 4 * cutCost) * terms.AllVolume + terms.PriceMagnitude),
            terms.Additions
        );
        double ceiling = Ceiling(best, slope, peak, current.Low, current.High);
        RejectedException.Unless(double.IsFinite(ceiling), "a flow step overflows");
        if (ceiling <= 0)
        {
            current.Close();
            return current;
        }

        for (int node = 0; node < terms.Size; node++)
        {
            decisions[node] = (sbyte)(
                profit[node] >= ceiling ? 1
                : -profit[node] >= ceiling ? -1
                : 0
            );
        }

        return current.Narrow(
            decisions.AsSpan(0, terms.Size),
            low > current.Low && Ceiling(best, slope, low, current.Low, low) <= 0 ? low : current.Low,
            high < current.High && Ceiling(best, slope, high, high, current.High) <= 0 ? high : current.High
        );
    }

    /// <summary>
    /// Bounds best + ψ(v) − μv on [from, to]: ψ is concave, so it lies below its tangent at <paramref name="touch"/>.
    /// </summary>
    private double Ceiling(double best, double slope, double touch, double from, double to)
    {
        Network network = terms.Network;
        double cutCost = network.CutCost(touch),
            share = touch / network.Total,
            cutShare = terms.LeastCut / touch;
        double value = best + cutCost * touch * (1 - share - cutShare) - slope * touch;
        double rise = cutCost * (network.Alpha - (1 + network.Alpha) * share + (1 - network.Alpha) * cutShare) - slope;
        double magnitude = Math.Abs(best) + (cutCost * (1 + 2 * share + cutShare) + Math.Abs(slope)) * 2 * to;
        return Outward.Up(value + Math.Max(rise * (from - touch), rise * (to - touch)), magnitude, terms.Additions);
    }
}
