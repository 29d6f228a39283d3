using System.Runtime.CompilerServices;
using ScaledNap.Exact.Scheduling;

namespace ScaledNap.Exact.Alternatives;

/// <summary>
/// Finds the moves that a branch's candidates make, by exact cover. It dissolves one community and covers its nodes.
/// A candidate that takes nodes of further communities dissolves those too. The move ends when no node is left over.
/// </summary>
internal sealed class MoveSearch(Partition optimum, double[] values, BestMoves best, WorkMeter meter)
{
    private readonly bool[] isCovered = new bool[optimum.Graph.NodeCount];
    private readonly int[] choices = new int[optimum.Graph.NodeCount];
    private readonly bool[] isDissolved = new bool[optimum.Count];
    private readonly List<int> dissolved = [];
    private readonly List<Candidate> chosen = [];
    private ILookup<int, Candidate>? byHome;
    private double gap;
    private int maxDissolved;
    private bool hasSkipped;

    /// <summary>
    /// Offers each move within reach that dissolves at most so many communities. False if there may be larger ones.
    /// </summary>
    /// <exception cref="InsufficientExecutionStackException">A move has too many communities.</exception>
    public bool Run(PricedBranch branch, int mostDissolved)
    {
        gap = branch.Gap;
        maxDissolved = mostDissolved;
        hasSkipped = false;
        byHome = branch
            .Candidates(best.Reach)
            .SelectMany(candidate => candidate.Homes, (candidate, home) => (candidate, home))
            .ToLookup(pair => pair.home, pair => pair.candidate);
        foreach (int first in byHome.Select(candidates => candidates.Key))
        {
            Extend([first], [], [], slack: 0);
        }

        return !hasSkipped;
    }

    /// <summary>Dissolves these communities as well, and covers all that is open in every way.</summary>
    private void Extend(int[] homes, List<int> open, List<Candidate> usable, double slack)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        foreach (int home in homes)
        {
            dissolved.Add(home);
            open.AddRange(optimum.Communities[home].Where(node => !isCovered[node]));
            usable.AddRange(byHome![home].Where(candidate => IsNew(candidate) && Fits(candidate, slack)));
            isDissolved[home] = true;
        }

        if (open.Count == 0)
        {
            Offer();
        }
        else
        {
            Cover(open, usable, slack);
        }

        Array.ForEach(homes, home => isDissolved[home] = false);
        dissolved.RemoveRange(dissolved.Count - homes.Length, homes.Length);
    }

    private void Cover(List<int> open, List<Candidate> usable, double slack)
    {
        int node = HardestToCover(open, usable);
        foreach (Candidate next in usable.Where(each => each.Column.Contains(node)).OrderBy(each => each.Slack))
        {
            double total = slack + next.Slack;
            if (total > gap + best.Reach || best.NeedsNoMore)
            {
                return;
            }

            int[] homes = Array.FindAll(next.Homes, home => !isDissolved[home]);
            if (dissolved.Count + homes.Length > maxDissolved)
            {
                hasSkipped = true;
                continue;
            }

            meter.Spend(20L * (usable.Count + open.Count));
            chosen.Add(next);
            Array.ForEach(next.Column.Nodes, member => isCovered[member] = true);
            Extend(homes, open.FindAll(left => !isCovered[left]), usable.FindAll(each => Fits(each, total)), total);
            Array.ForEach(next.Column.Nodes, member => isCovered[member] = false);
            chosen.RemoveAt(chosen.Count - 1);
        }
    }

    /// <summary>
    /// A move is found from its first community alone. A candidate that meets a dissolved one has been seen before.
    /// </summary>
    private bool IsNew(Candidate candidate) =>
        candidate.Homes[0] >= dissolved[0] && !Array.Exists(candidate.Homes, home => isDissolved[home]);

    private bool Fits(Candidate candidate, double slack) =>
        slack + candidate.Slack <= gap + best.Reach && !Array.Exists(candidate.Column.Nodes, node => isCovered[node]);

    private int HardestToCover(List<int> open, List<Candidate> usable)
    {
        open.ForEach(node => choices[node] = 0);
        foreach (Candidate candidate in usable)
        {
            foreach (int node in candidate.Column.Nodes)
            {
                choices[node]++;
            }
        }

        return open.MinBy(node => choices[node]);
    }

    private void Offer()
    {
        double loss = dissolved.Sum(home => values[home]) - chosen.Sum(candidate => candidate.Column.Value);
        best.Offer(new Move([.. dissolved], chosen.Select(candidate => candidate.Column), loss));
    }
}
