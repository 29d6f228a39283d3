using System.Runtime.InteropServices;
using System.Runtime.Versioning;

namespace ScaledNap.Validation.Tests.Studies;

[SupportedOSPlatform("linux")]
public sealed class ReadOnlyStoreTests : StoreTestBase
{
    private const int Nobody = 65534;
    private const UnixFileMode Readable = UnixFileMode.UserRead | UnixFileMode.GroupRead | UnixFileMode.OtherRead;
    private const UnixFileMode Listable =
        Readable | UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;

    public ReadOnlyStoreTests() => Assert.SkipUnless(OperatingSystem.IsLinux(), "These tests use Linux's permissions.");

    private string Marker => Path.Combine(Root, "store.json");

    [Fact]
    public void A_marker_that_cannot_be_written_stops_nothing()
    {
        AsOwner();
        File.SetUnixFileMode(Marker, Readable);

        Assert.Equal(OptimumSource.Store, AsGuest().Cells.Single().Source);
    }

    [Fact]
    public void A_store_that_cannot_be_written_lists_its_entries_and_takes_no_more()
    {
        AsOwner();
        string entry = Entries.Single();
        var plan = new StudyPlan([new("g", Study.Barbell)], Options, null);
        string[] folders = [Scratch.Root, .. Directory.GetDirectories(Scratch.Root, "*", SearchOption.AllDirectories)];
        File.SetUnixFileMode(Marker, UnixFileMode.None);
        Array.ForEach(folders, folder => File.SetUnixFileMode(folder, Listable));

        // Permissions do not bind root, so this thread gives that up for a moment. Other accounts stay as they are.
        int account = SetFileAccount(Nobody);
        try
        {
            StoreFolder store = StoreFolder.Open(Root, plan.Cells, plan.Log);
            store.Add(plan.Cells[0], [1]);
            Assert.Equal([entry], store.EntriesOf(plan.Cells[0]));
        }
        finally
        {
            _ = SetFileAccount(account);
            Array.ForEach(folders, folder => File.SetUnixFileMode(folder, Listable | UnixFileMode.UserWrite));
        }

        Assert.Contains("not kept", Assert.Single(plan.Log.AddTo(AsOwner()).Notes));
    }

    [DllImport("libc", EntryPoint = "setfsuid")]
    private static extern int SetFileAccount(int account);
}
