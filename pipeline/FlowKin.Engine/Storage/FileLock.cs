namespace FlowKin.Engine.Storage;

/// <summary>
/// A lock that the operating system drops when its holder dies. The file stays, because deleting it would let two
/// processes lock two different files of one name.
/// </summary>
internal static class FileLock
{
    public static readonly TimeSpan RetryInterval = TimeSpan.FromMilliseconds(100);

    private const int WouldBlockOnLinux = 11;
    private const int WouldBlockOnMacOS = 35;
    private const int SharingViolationOnWindows = unchecked((int)0x80070020);

    /// <summary>Null if another process or thread holds it.</summary>
    /// <param name="shared">Lets in others who ask for it shared.</param>
    public static IDisposable? TryTake(string path, bool shared = false)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        try
        {
            return File.OpenHandle(
                path,
                FileMode.OpenOrCreate,
                shared ? FileAccess.Read : FileAccess.ReadWrite,
                shared ? FileShare.Read : FileShare.None
            );
        }
        catch (IOException error)
            when (error.HResult is WouldBlockOnLinux or WouldBlockOnMacOS or SharingViolationOnWindows)
        {
            return null;
        }
    }

    public static IDisposable Take(string path, bool shared = false)
    {
        var held = TryTake(path, shared);
        while (held is null)
        {
            Thread.Sleep(RetryInterval);
            held = TryTake(path, shared);
        }

        return held;
    }
}
