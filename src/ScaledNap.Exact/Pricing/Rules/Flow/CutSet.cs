using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.Pricing.Rules.Flow;

/// <summary>One set of a case: the inside nodes and the free nodes that it takes.</summary>
internal sealed class CutSet(int capacity)
{
    public bool[] Takes { get; } = new bool[capacity];

    public double Volume { get; set; }

    /// <summary>At most the true price, since the case's terms leave out odd sets that are still undecided.</summary>
    public double Price { get; set; }

    /// <summary>Its cut beyond the case's least cut.</summary>
    public double ExtraCut { get; set; }

    public void TakeNone(CaseTerms terms)
    {
        Takes.AsSpan(0, terms.Size).Clear();
        Volume = terms.InsideVolume;
        Price = terms.InsidePrice;
        ExtraCut = terms.InsideCut - terms.LeastCut;
    }

    public void TakeAll(CaseTerms terms)
    {
        Takes.AsSpan(0, terms.Size).Fill(true);
        double price = terms.InsidePrice;
        double cut = terms.InsideCut - terms.LeastCut;
        for (int node = 0; node < terms.Size; node++)
        {
            price += terms.Price[node];
            cut -= terms.Pull[node];
        }

        Volume = terms.AllVolume;
        Price = price;
        ExtraCut = cut;
    }

    public bool SeemsProfitable(CaseTerms terms) =>
        Volume > 0 && terms.Network.Value(Volume, terms.LeastCut + ExtraCut) > Price;

    public int[] Members(CaseTerms terms)
    {
        List<int> members = [.. terms.Case.Inside];
        for (int node = 0; node < terms.Size; node++)
        {
            if (Takes[node])
            {
                members.Add(terms.Case.Free[node]);
            }
        }

        members.Sort();
        return [.. members];
    }
}
