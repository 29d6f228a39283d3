namespace ScaledNap.Formats.Sources;

/// <summary>Makes a file that is too large for the memory an error about that file.</summary>
internal static class InputMemory
{
    /// <summary>The machine's memory, or the less that a container or the runtime's settings allow.</summary>
    public static long Available => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    public static T Guard<T>(string name, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (OutOfMemoryException error)
        {
            throw new InputException($"{name}: there is not enough memory to read this file", error);
        }
    }
}
