namespace FlowKin.Engine.Storage;

/// <summary>On Windows, an antivirus or an indexer opens each new file for a moment, and nothing can rename or delete it meanwhile.</summary>
internal static class HeldFiles
{
    private const int BusyOnUnix = 16;
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    public static void MoveFile(string from, string to) => Outwait(() => File.Move(from, to, overwrite: true));

    /// <summary>It takes files and links to folders alike.</summary>
    public static void Move(string from, string to) => Outwait(() => Directory.Move(from, to));

    /// <summary>Windows reports a hold as a sharing violation or as access denied. Elsewhere only a mounted share has them, and says "busy".</summary>
    public static bool MayPass(Exception error) => OperatingSystem.IsWindows()
        ? error is UnauthorizedAccessException || (error is IOException && (error.HResult & 0xFFFF) is 5 or 32 or 33 or 145 or 1224)
        : error is IOException { HResult: BusyOnUnix };

    /// <summary>Tries again, at growing intervals, while the error may be a hold.</summary>
    public static void Outwait(Action action, TimeSpan? patience = null)
    {
        for (var (waited, pause) = (0, 10); ; (waited, pause) = (waited + pause, Math.Min(2 * pause, 1000)))
        {
            try
            {
                action();
                return;
            }
            catch (Exception error) when (MayPass(error) && waited < (patience ?? Patience).TotalMilliseconds)
            {
                Thread.Sleep(pause);
            }
        }
    }
}
