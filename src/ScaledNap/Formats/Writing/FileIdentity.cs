namespace ScaledNap.Formats.Writing;

/// <summary>Tells when two paths lead to one file, through links or in another letter case.</summary>
internal static class FileIdentity
{
    private const int MaxLinks = 40;

    /// <summary>Equal for all paths of one file, whether it exists or is yet to be written.</summary>
    public static string Of(string path) => Of(Path.GetFullPath(path), MaxLinks);

    private static string Of(string path, int linksLeft)
    {
        if (FileStatus.Of(path) is FileStatus status)
        {
            return $"{status.Device}:{status.Inode}";
        }

        if (Path.GetDirectoryName(path) is not string folder)
        {
            return Folded(path);
        }

        if (linksLeft > 0 && new FileInfo(path).LinkTarget is string target)
        {
            return Of(Path.GetFullPath(target, folder), linksLeft - 1);
        }

        return $"{Of(folder, linksLeft)}/{Folded(Path.GetFileName(path))}";
    }

    // The usual file systems of Windows and macOS ignore letter case.
    private static string Folded(string name) => OperatingSystem.IsLinux() ? name : name.ToUpperInvariant();
}
