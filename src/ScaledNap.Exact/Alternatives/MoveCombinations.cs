using System.Collections.Immutable;

namespace ScaledNap.Exact.Alternatives;

/// <summary>The choices of moves that share no community, in the order of their total loss.</summary>
internal static class MoveCombinations
{
    /// <param name="moves">The least loss first.</param>
    /// <param name="maxLoss">The greatest total.</param>
    public static IEnumerable<(IEnumerable<Move> Moves, double Loss)> InOrder(Move[] moves, double maxLoss)
    {
        // A choice is reached from the one without its last move, or with an earlier move there. Neither loses more.
        var waiting = new PriorityQueue<(Choice Before, int Last), (double, int)>();
        int queued = 0;
        void QueueNext(Choice choice, int from)
        {
            for (int next = from; next < moves.Length && choice.Loss + moves[next].Loss <= maxLoss; next++)
            {
                if (!Array.Exists(moves[next].Dissolved, choice.Dissolved.Contains))
                {
                    waiting.Enqueue((choice, next), (choice.Loss + moves[next].Loss, queued++));
                    return;
                }
            }
        }

        yield return ([], 0);
        QueueNext(new Choice([], [], 0), 0);
        while (waiting.TryDequeue(out (Choice Before, int Last) step, out _))
        {
            Choice choice = step.Before.With(moves[step.Last]);
            yield return (choice.Moves, choice.Loss);
            QueueNext(step.Before, step.Last + 1);
            QueueNext(choice, step.Last + 1);
        }
    }

    private sealed record Choice(ImmutableStack<Move> Moves, ImmutableHashSet<int> Dissolved, double Loss)
    {
        public Choice With(Move move) => new(Moves.Push(move), Dissolved.Union(move.Dissolved), Loss + move.Loss);
    }
}
