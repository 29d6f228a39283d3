namespace ScaledNap.Validation;

/// <summary>
/// The checksums of the store entries that this account wrote or verified, as empty files outside the store.
/// Whoever can edit a shared store can also recompute a checksum, but cannot write a receipt for it.
/// </summary>
internal sealed class Receipts(params string[] folders)
{
    public static Receipts OfUser()
    {
        string data = Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData,
            Environment.SpecialFolderOption.DoNotVerify
        );
        return Environment.GetEnvironmentVariable("SCALEDNAP_RECEIPTS") is { Length: > 0 } chosen ? new(chosen)
            : data.Length > 0 ? new(Path.Combine(data, "scalednap", "receipts"))
            : new();
    }

    /// <summary>
    /// Adds a folder through which a cluster's tasks, which may have another home, vouch for their entries.
    /// </summary>
    public Receipts And(string folder) => new([.. folders, folder]);

    public bool Has(string checksum) => folders.Any(folder => File.Exists(Path.Combine(folder, checksum)));

    /// <summary>A receipt that cannot be written only costs a verification next time.</summary>
    public void Add(string checksum)
    {
        foreach (string folder in folders.Where(folder => !File.Exists(Path.Combine(folder, checksum))))
        {
            BestEffort.Try(() =>
                File.WriteAllBytes(Path.Combine(Directory.CreateDirectory(folder).FullName, checksum), [])
            );
        }
    }
}
