namespace ScaledNap.Formats.Sources;

/// <summary>Pieces of messages, kept short whatever the file holds.</summary>
internal static class Wording
{
    private const int MaxQuoted = 60;
    private const int MaxListed = 5;

    public static string Count(long count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    public static string Quote(ReadOnlySpan<char> text) =>
        text.Length <= MaxQuoted ? $"'{text}'" : $"'{text[..MaxQuoted]}...'";

    public static string List(IEnumerable<string> texts)
    {
        string[] all = [.. texts];
        string listed = string.Join(", ", all.Take(MaxListed).Select(text => Quote(text)));
        return all.Length <= MaxListed ? listed : $"{listed} and {all.Length - MaxListed} more";
    }
}
