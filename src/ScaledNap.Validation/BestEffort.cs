namespace ScaledNap.Validation;

/// <summary>For file operations whose failure must not cost a result, such as cleaning up.</summary>
internal static class BestEffort
{
    public static bool Try(Action action)
    {
        try
        {
            action();
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
