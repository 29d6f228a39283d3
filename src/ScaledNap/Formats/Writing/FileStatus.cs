using System.Runtime.InteropServices;

namespace ScaledNap.Formats.Writing;

/// <summary>What the system knows of a file and .NET does not tell: which file it is, and of what type.</summary>
internal readonly partial record struct FileStatus(ulong Device, ulong Inode, int Mode)
{
    private const int TypeMask = 0xf000;
    private const int RegularFile = 0x8000;
    private const int Folder = 0x4000;
    private const int WorkingFolder = -100;
    private const uint TypeAndInode = 0x101;

    /// <summary>Whether it is a FIFO, socket or device, which takes bytes but has no content to replace.</summary>
    public bool IsStream => (Mode & TypeMask) is not (RegularFile or Folder);

    /// <summary>Follows links. Null if there is no such file, or on a system other than Linux and macOS.</summary>
    public static FileStatus? Of(string path)
    {
        if (path.Length == 0)
        {
            return null;
        }

        try
        {
            string full = Path.GetFullPath(path);
            if (OperatingSystem.IsLinux())
            {
                return OnLinux(full);
            }

            return OperatingSystem.IsMacOS() ? OnMacOS(full) : null;
        }
        catch (EntryPointNotFoundException)
        {
            return null;
        }
    }

    // Unlike struct stat, struct statx has one layout on every processor.
    private static FileStatus? OnLinux(string path)
    {
        var status = new byte[256];
        if (Statx(WorkingFolder, path, 0, TypeAndInode, status) != 0)
        {
            return null;
        }

        return new FileStatus(
            Device: BitConverter.ToUInt64(status, 136),
            Inode: BitConverter.ToUInt64(status, 32),
            Mode: BitConverter.ToUInt16(status, 28)
        );
    }

    private static FileStatus? OnMacOS(string path)
    {
        var status = new byte[256];
        bool isIntel = RuntimeInformation.ProcessArchitecture == Architecture.X64;
        if ((isIntel ? StatOnIntel(path, status) : Stat(path, status)) != 0)
        {
            return null;
        }

        return new FileStatus(
            Device: BitConverter.ToUInt32(status, 0),
            Inode: BitConverter.ToUInt64(status, 8),
            Mode: BitConverter.ToUInt16(status, 4)
        );
    }

    [LibraryImport("libc", EntryPoint = "statx", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Statx(int folder, string path, int flags, uint wanted, [Out] byte[] status);

    [LibraryImport("libc", EntryPoint = "stat", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Stat(string path, [Out] byte[] status);

    [LibraryImport("libc", EntryPoint = "stat$INODE64", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int StatOnIntel(string path, [Out] byte[] status);
}
