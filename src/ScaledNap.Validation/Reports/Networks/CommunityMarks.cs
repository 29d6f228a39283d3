namespace ScaledNap.Validation.Reports;

/// <summary>
/// Gives communities the numbers of their marks: paired communities look alike, and neighbours differ as far as the
/// palette allows.
/// </summary>
internal static class CommunityMarks
{
    public static (int[] Left, int[] Right) Of(PartitionDifference difference)
    {
        int[] left = Complete(
            difference.Left,
            [.. Enumerable.Repeat(PartitionDifference.Unpaired, difference.Left.Count)],
            0
        );
        int[] inherited =
        [
            .. difference.Partners.Select(partner => partner == PartitionDifference.Unpaired ? partner : left[partner]),
        ];
        return (left, Complete(difference.Right, inherited, left.Length));
    }

    private static int[] Complete(Partition partition, int[] marks, int next)
    {
        foreach (
            int community in Enumerable
                .Range(0, marks.Length)
                .Where(community => marks[community] == PartitionDifference.Unpaired)
        )
        {
            HashSet<int> nearby =
            [
                .. partition
                    .Communities[community]
                    .SelectMany(node => partition.Graph.Neighbours(node).ToArray())
                    .Select(neighbour => marks[partition.CommunityOf(neighbour)])
                    .Where(mark => mark != PartitionDifference.Unpaired),
            ];
            marks[community] = Enumerable
                .Range(next, Mark.Count)
                .Select(mark => mark % Mark.Count)
                .MinBy(mark => (nearby.Contains(mark), nearby.Any(other => (other - mark) % Mark.ColourCount == 0)));
            next = marks[community] + 1;
        }

        return marks;
    }
}
