namespace ScaledNap.Validation.Reports;

/// <summary>
/// Gives communities the numbers of their marks. Paired communities look alike. No mark is used twice in a drawing
/// while another is left, and neighbours differ as far as the palette allows.
/// </summary>
internal static class CommunityMarks
{
    private const int None = PartitionDifference.Unpaired;

    public static int[] Of(Partition partition)
    {
        int[] marks = [.. Enumerable.Repeat(None, partition.Count)];
        Complete(partition, marks, Enumerable.Range(0, marks.Length), []);
        return marks;
    }

    public static (int[] Left, int[] Right) Of(PartitionDifference difference)
    {
        // The paired communities choose first, so that their marks differ if the right side has few enough.
        int[] left = [.. Enumerable.Repeat(None, difference.Left.Count)];
        Complete(difference.Left, left, difference.Partners.Where(partner => partner != None).Order(), []);
        Complete(difference.Left, left, Enumerable.Range(0, left.Length), []);
        int[] right = [.. difference.Partners.Select(partner => partner == None ? None : left[partner])];
        Complete(difference.Right, right, Enumerable.Range(0, right.Length), [.. left]);
        return (left, right);
    }

    private static void Complete(
        Partition partition,
        int[] marks,
        IEnumerable<int> communities,
        HashSet<int> inOtherDrawing
    )
    {
        int[] uses = [.. Enumerable.Range(0, Mark.Count).Select(mark => marks.Count(used => used == mark))];
        foreach (int community in communities.Where(community => marks[community] == None))
        {
            HashSet<int> nearby =
            [
                .. partition
                    .Communities[community]
                    .SelectMany(node => partition.Graph.Neighbours(node).ToArray())
                    .Select(neighbour => marks[partition.CommunityOf(neighbour)])
                    .Where(mark => mark != None),
            ];
            marks[community] = Enumerable
                .Range(0, Mark.Count)
                .OrderBy(mark => uses[mark] > 0)
                .ThenBy(inOtherDrawing.Contains)
                .ThenBy(nearby.Contains)
                .ThenBy(mark => nearby.Any(other => (other - mark) % Mark.ColourCount == 0))
                .ThenBy(mark => uses[mark])
                .First();
            uses[marks[community]]++;
        }
    }
}
