namespace ScaledNap.Testing;

internal sealed class ScratchFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("scalednap-test-").FullName;

    public string PathOf(string name) => Path.Combine(Root, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    /// <summary>Writes "a b;b c" as an edge list.</summary>
    public string WriteLines(string name, string lines) => Write(name, lines.Replace(';', '\n') + "\n");

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
