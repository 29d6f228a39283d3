namespace ScaledNap.Proofs.Kernel.Induction;

/// <summary>The rules of Lemma 11 that look only at the inside nodes A and their neighbours.</summary>
internal static class CrossRule
{
    /// <summary>
    /// Member rule: each node of a least set adds to F. Closes the case if an inside node cannot, and drops the
    /// candidates that cannot, or do not fit. Returns whether anything changed.
    /// </summary>
    public static bool ApplyMembers(LocalCase current)
    {
        current.RequireOpen();
        NodeTerms[] nodes = current.Terms.Nodes;
        foreach (int node in current.Inside)
        {
            // The cross term of an inside node has also paired it with itself.
            double cross = current.Cross(node) + 2 * nodes[node].Rate * nodes[node].Strength;
            if (nodes[node].Own + cross + current.Attraction(node) <= 0)
            {
                current.Close();
                return true;
            }
        }

        long before = current.Step;
        double room = current.Room;
        foreach (int node in current.Candidates)
        {
            if (!current.IsFree(node))
            {
                continue;
            }

            if (nodes[node].Own + current.Cross(node) + current.Attraction(node) <= 0 || nodes[node].Strength > room)
            {
                current.Drop(node);
            }
        }

        return current.Step != before;
    }

    /// <summary>
    /// Cross rule, with a rent μ ≥ 0 on volume: F ≤ F(A) + μ·room + Σ max(0, crossⱼ − μsⱼ). Closes the case if that
    /// is not positive, and otherwise drops the candidates that would cost all of it. Returns whether anything changed.
    /// </summary>
    public static bool Apply(LocalCase current, double rent)
    {
        current.RequireOpen();
        RejectedException.Unless(rent >= 0, "a rent on volume is negative");
        NodeTerms[] nodes = current.Terms.Nodes;
        double ceiling = current.Value + rent * current.Room;
        foreach (int node in current.Candidates)
        {
            if (current.IsFree(node))
            {
                ceiling += Math.Max(0, current.Cross(node) - rent * nodes[node].Strength);
            }
        }

        if (ceiling <= 0)
        {
            current.Close();
            return true;
        }

        long before = current.Step;
        foreach (int node in current.Candidates)
        {
            if (current.IsFree(node) && ceiling + (current.Cross(node) - rent * nodes[node].Strength) <= 0)
            {
                current.Drop(node);
            }
        }

        return current.Step != before;
    }
}
