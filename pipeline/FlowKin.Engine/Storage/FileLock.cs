namespace FlowKin.Engine.Storage;

/// <summary>
/// An exclusive lock that the operating system drops when its holder dies. The file stays, because deleting it would let two
/// processes lock two different files of one name.
/// </summary>
internal static class FileLock
{
    public static readonly TimeSpan RetryInterval = TimeSpan.FromMilliseconds(100);

    private const int WouldBlockOnLinux = 11;
    private const int WouldBlockOnMacOS = 35;
    private const int SharingViolationOnWindows = unchecked((int)0x80070020);

    /// <summary>Null if another process or thread holds it.</summary>
    public static IDisposable? TryTake(string path)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        try
        {
            return File.OpenHandle(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException error) when (error.HResult is WouldBlockOnLinux or WouldBlockOnMacOS or SharingViolationOnWindows)
        {
            return null;
        }
    }

    public static IDisposable Take(string path)
    {
        IDisposable? held;
        while ((held = TryTake(path)) is null)
        {
            Thread.Sleep(RetryInterval);
        }

        return held;
    }
}
