using ScaledNap.Formats;

namespace ScaledNap.Tests.Formats;

public sealed class AtomicFileTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_failed_write_keeps_the_old_file_and_leaves_nothing_behind()
    {
        string path = folder.Write("p.graphml", "old");
        Assert.Contains(
            "control character",
            Assert
                .Throws<InputException>(() =>
                    PartitionFile.Write(Partition.Components(TestGraphs.Parse("a\u001b b")), path)
                )
                .Message
        );
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Root))));
    }

    [Fact]
    public void The_early_check_names_the_cause_and_creates_nothing()
    {
        AtomicFile.EnsureWritable(folder.PathOf("new.txt"));
        Assert.Contains(
            "its folder does not exist",
            Assert.Throws<InputException>(() => AtomicFile.EnsureWritable(folder.PathOf("none/new.txt"))).Message
        );
        Assert.Contains(
            "it is a folder",
            Assert.Throws<InputException>(() => AtomicFile.EnsureWritable(folder.Root)).Message
        );
        Assert.Throws<InputException>(() =>
            PartitionFile.EnsureWritable(TestGraphs.Parse("a\u001b b"), folder.PathOf("p.graphml"))
        );
        Assert.Empty(Directory.GetFileSystemEntries(folder.Root));
    }

    [Fact]
    public void A_link_is_written_through()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Links need special rights.");
        string target = folder.Write("target.txt", "old");
        AtomicFile.WriteText(File.CreateSymbolicLink(folder.PathOf("link.txt"), target).FullName, "new");
        Assert.Equal("new", File.ReadAllText(target));
    }
}
