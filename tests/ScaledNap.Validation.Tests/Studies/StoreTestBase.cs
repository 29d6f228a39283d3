using System.Text;
using System.Text.Json.Nodes;

namespace ScaledNap.Validation.Tests.Studies;

/// <summary>A fresh store, and two accounts that share it.</summary>
public abstract class StoreTestBase : IDisposable
{
    private protected ScratchFolder Scratch { get; } = new();

    protected string Root => Scratch.PathOf("store");

    protected GapStudyOptions Options => Study.AtHalf with { Store = Root, Heuristics = [] };

    protected string[] Entries =>
        [
            .. Directory
                .GetFiles(Root, "*.json", SearchOption.AllDirectories)
                .Where(path => Path.GetFileName(path) != "store.json"),
        ];

    protected string[] SetAside =>
        Directory.Exists(Path.Combine(Root, "set-aside")) ? Directory.GetFiles(Path.Combine(Root, "set-aside")) : [];

    public void Dispose()
    {
        Scratch.Dispose();
        GC.SuppressFinalize(this);
    }

    protected GapStudyResult AsOwner(GapStudyOptions? options = null, Graph? graph = null) =>
        Study.RunAs(Scratch.PathOf("owner"), options ?? Options, graph);

    protected GapStudyResult AsGuest(GapStudyOptions? options = null, Graph? graph = null) =>
        Study.RunAs(Scratch.PathOf("guest"), options ?? Options, graph);

    /// <summary>Edits the only entry, and renames it so that its checksum is right again.</summary>
    protected string Rewrite(Action<JsonNode> edit)
    {
        string path = Entries.Single();
        JsonNode entry = JsonNode.Parse(File.ReadAllText(path))!;
        edit(entry);
        byte[] content = Encoding.UTF8.GetBytes(entry.ToJsonString());
        string renamed = Path.Combine(Path.GetDirectoryName(path)!, $"{StoreFolder.Checksum(content)}.json");
        File.Delete(path);
        File.WriteAllBytes(renamed, content);
        return renamed;
    }
}
