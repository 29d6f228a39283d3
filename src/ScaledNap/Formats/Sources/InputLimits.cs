namespace ScaledNap.Formats.Sources;

/// <summary>Sizes far above real use, past which a file is refused before memory is spent on it.</summary>
internal static class InputLimits
{
    public const int FileBytes = 1 << 30;

    public const int LineBytes = 1 << 24;

    public const int Nesting = 100;

    /// <summary>A header may declare this many nodes, and one more for each byte of its file.</summary>
    public const int UnlistedNodes = 1_000_000;
}
