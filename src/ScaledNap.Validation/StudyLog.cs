using ScaledNap.Exact;

namespace ScaledNap.Validation;

/// <summary>Collects a study's notes and failures, each once, and passes progress on. Safe on any thread.</summary>
internal sealed class StudyLog(int cells, IProgress<StudyProgress>? progress)
{
    private readonly Lock gate = new();
    private readonly HashSet<string> notes = [];
    private readonly HashSet<StudyFailure> failures = [];
    private int finished;

    public int Unfinished => cells - Volatile.Read(ref finished);

    /// <summary>Adds what was collected, sorted so that the order of the threads does not show.</summary>
    public GapStudyResult AddTo(GapStudyResult result)
    {
        lock (gate)
        {
            return result with
            {
                Notes = [.. notes.Order(StringComparer.Ordinal)],
                Failures = [.. failures.OrderBy(failure => failure.Message, StringComparer.Ordinal)],
            };
        }
    }

    public void Note(string note)
    {
        lock (gate)
        {
            if (notes.Add(note))
            {
                progress?.Report(new StudyProgress(finished, cells, "") { Note = note });
            }
        }
    }

    public void Fail(string message, bool isBadInput)
    {
        lock (gate)
        {
            failures.Add(new StudyFailure(message, isBadInput));
        }
    }

    public void Show(string activity, SolveProgress? solve = null)
    {
        lock (gate)
        {
            progress?.Report(new StudyProgress(finished, cells, activity) { Solve = solve });
        }
    }

    public void Finish(PlannedCell cell)
    {
        lock (gate)
        {
            finished++;
            progress?.Report(new StudyProgress(finished, cells, $"{cell}"));
        }
    }
}
