using System.Runtime.CompilerServices;
using ScaledNap.Exact.Columns;
using ScaledNap.Proofs.Kernel;

namespace ScaledNap.Exact.Pricing.Walks;

/// <summary>A tabu search for a set that gains more than its price, by adding or removing one node at a time.</summary>
internal sealed class TabuWalk(Network network, CutCostTable cutCost)
{
    /// <summary>The running sums drift by rounding; a smaller gain is no gain.</summary>
    private const double Noise = 1e-13;

    private readonly ColumnMaker maker = new(network);
    private readonly int[] slotOf = [.. Enumerable.Repeat(-1, network.NodeCount)];

    // Only members and their neighbours have a slot, so a walk costs nothing for the rest of the network.
    private readonly Slot[] slots = new Slot[network.NodeCount];
    private readonly int[] members = new int[network.NodeCount];
    private readonly List<Column> parts = [];
    private readonly double inverseTotal = 1 / network.Total;
    private readonly List<int> changedSets = [];
    private Prices prices = null!;
    private int[] held = [];
    private int slotCount,
        size;
    private double volume,
        cut,
        price;

    /// <summary>A hash of the members, to tell sets apart without listing them.</summary>
    private ulong signature;

    /// <summary>
    /// Walks until <paramref name="patience"/> steps bring no better set. Adds the connected parts of the local optima
    /// that gain more than <paramref name="floor"/>, unless <paramref name="seen"/> has them, and returns the work
    /// done.
    /// </summary>
    public long Run(
        Prices claimPrices,
        ReadOnlySpan<int> start,
        int patience,
        double floor,
        SeededRandom random,
        HashSet<ulong> seen,
        List<Column> found,
        CancellationToken stop
    )
    {
        Reset(claimPrices);
        foreach (int node in start)
        {
            Flip(SlotFor(node));
        }

        long work = 40L * slotCount;
        double current = Gain(volume, cut, price),
            best = current;
        int tenure = 4 + random.Next(4 + patience / 5);
        bool climbing = true;
        for (int step = 1, lastStep = patience; step <= lastStep; step++)
        {
            stop.ThrowIfCancellationRequested();
            work += 3 * slotCount + 60;
            (int slot, double gain, double anyGain) = BestMove(step, best);
            if (climbing && anyGain <= current + Noise && current > floor - 1e-8 && seen.Add(signature))
            {
                work += 40L * slotCount;
                Collect(floor, found);
            }

            if (slot < 0)
            {
                break;
            }

            Flip(slot);
            slots[slot].TabuUntil = step + 2 + random.Next(tenure);
            (climbing, current) = (gain > current + Noise, gain);
            if (gain > best + Noise)
            {
                (best, lastStep) = (gain, step + patience);
            }
        }

        return work;
    }

    private void Reset(Prices claimPrices)
    {
        for (int slot = 0; slot < slotCount; slot++)
        {
            slotOf[slots[slot].Node] = -1;
        }

        changedSets.ForEach(set => held[set] = 0);
        changedSets.Clear();
        prices = claimPrices;
        held = held.Length >= prices.Sets.Count ? held : new int[2 * prices.Sets.Count];
        (slotCount, size, volume, cut, price, signature) = (0, 0, 0, 0, 0, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Gain(double newVolume, double newCut, double newPrice) =>
        cutCost.At(double.MaxNative(1, newVolume)) * (newVolume * (1 - newVolume * inverseTotal) - newCut) - newPrice;

    private (int Slot, double Gain, double AnyGain) BestMove(int step, double record)
    {
        (int chosen, double best, double any) = (-1, double.NegativeInfinity, double.NegativeInfinity);
        Span<Slot> live = slots.AsSpan(0, slotCount);
        for (int index = 0; index < live.Length; index++)
        {
            ref Slot slot = ref live[index];
            double gain = Gain(volume + slot.Volume, cut + slot.Cut, price + slot.Price);
            if (gain > best && (slot.Volume < 0 ? size > 1 : slot.Links > 0))
            {
                any = double.MaxNative(any, gain);
                (chosen, best) = slot.TabuUntil < step || gain > record + Noise ? (index, gain) : (chosen, best);
            }
        }

        return (chosen, best, any);
    }

    private void Flip(int index)
    {
        ref Slot slot = ref slots[index];
        int node = slot.Node,
            sign = slot.Volume > 0 ? 1 : -1;
        (volume, cut, price, size) = (volume + slot.Volume, cut + slot.Cut, price + slot.Price, size + sign);
        (slot.Volume, slot.Cut, slot.Price) = (-slot.Volume, -slot.Cut, -slot.Price);
        ulong mixed = (ulong)(node + 1) * 0x9E3779B97F4A7C15;
        signature ^= (mixed ^ (mixed >> 29)) * 0xBF58476D1CE4E5B9;
        Adjacency links = network.Links;
        for (int arc = links.Offsets[node]; arc < links.Offsets[node + 1]; arc++)
        {
            ref Slot other = ref slots[SlotFor(links.Neighbours[arc])];
            other.Cut += (other.Volume > 0 ? -2 : 2) * sign * links.Weights[arc];
            other.Links += sign;
        }

        foreach ((int set, int holding) in prices.Index.Of(node))
        {
            held[set] += sign * holding;
            changedSets.Add(set);
        }

        foreach ((int set, _) in prices.Index.Of(node))
        {
            if (prices.Sets[set].Price == 0)
            {
                continue;
            }

            foreach (int other in prices.Sets[set].Nodes)
            {
                if (slotOf[other] >= 0)
                {
                    slots[slotOf[other]].Price = PriceOfFlip(other, slots[slotOf[other]].Volume > 0 ? 1 : -1);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SlotFor(int node)
    {
        if (slotOf[node] < 0)
        {
            slots[slotCount] = new Slot
            {
                Node = node,
                Volume = network.Strengths[node],
                Cut = network.Links.Strengths[node],
                Price = PriceOfFlip(node, 1),
            };
            slotOf[node] = slotCount++;
        }

        return slotOf[node];
    }

    private double PriceOfFlip(int node, int sign)
    {
        double change = sign * prices.Duals[node];
        foreach ((int set, int holding) in prices.Index.Of(node))
        {
            PricedSet priced = prices.Sets[set];
            if (priced.Price > 0)
            {
                change += priced.Price * (priced.Times(held[set] + sign * holding) - priced.Times(held[set]));
            }
        }

        return change;
    }

    private void Collect(double floor, List<Column> found)
    {
        int count = 0;
        for (int slot = 0; slot < slotCount; slot++)
        {
            if (slots[slot].Volume < 0)
            {
                members[count++] = slots[slot].Node;
            }
        }

        parts.Clear();
        maker.AddParts(members.AsSpan(0, count), parts);
        foreach (Column part in parts)
        {
            if (part.Gain(prices) > floor)
            {
                found.Add(part);
            }
        }
    }

    /// <summary>
    /// What flipping a node would add to the set's volume, cut and price. A member has a negative volume.
    /// </summary>
    private struct Slot
    {
        public double Volume,
            Cut,
            Price;
        public int Node,
            Links,
            TabuUntil;
    }
}
