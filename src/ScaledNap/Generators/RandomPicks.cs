namespace ScaledNap.Generators;

internal static class RandomPicks
{
    /// <summary>Removes a random item in O(1); the last item takes its place.</summary>
    public static int TakeFrom(this SeededRandom random, List<int> items)
    {
        int index = random.Next(items.Count);
        int item = items[index];
        items[index] = items[^1];
        items.RemoveAt(items.Count - 1);
        return item;
    }
}
