namespace FlowKin.Engine.Storage;

/// <summary>
/// On Windows, an antivirus or an indexer opens each new file for a moment, and nothing can rename or delete it
/// meanwhile.
/// </summary>
internal static class HeldFiles
{
    private const int BusyOnUnix = 16;

    // Windows' system error codes.
    private const int AccessDenied = 5;
    private const int SharingViolation = 32;
    private const int LockViolation = 33;
    private const int FolderNotEmpty = 145;
    private const int FileIsMapped = 1224;

    private const int FirstPauseMilliseconds = 10;
    private const int LongestPauseMilliseconds = 1000;
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    public static void MoveFile(string from, string to) => Outwait(() => File.Move(from, to, overwrite: true));

    /// <summary>It takes files and links to folders alike.</summary>
    public static void Move(string from, string to) => Outwait(() => Directory.Move(from, to));

    public static void Delete(string file) => Outwait(() => File.Delete(file));

    /// <summary>
    /// For what finished work does not depend on: clearing up, and checkpoints. The next run, or gc, removes what is
    /// left.
    /// </summary>
    public static void UnlessHeld(Action action)
    {
        try
        {
            action();
        }
        catch (Exception error) when (MayPass(error))
        {
            // The action has outwaited the hold as long as is reasonable.
        }
    }

    /// <summary>
    /// A file that stays held can still be read, so the folder's files are then copied, in the given order.
    /// </summary>
    public static void MoveOrCopy(
        string from,
        string to,
        IEnumerable<string> files,
        Action<string, string>? move = null
    )
    {
        move ??= Move;
        try
        {
            move(from, to);
        }
        catch (Exception error) when (MayPass(error))
        {
            foreach (var relative in files)
            {
                var copy = Path.Combine(to, relative);
                Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
                File.Copy(Path.Combine(from, relative), copy, overwrite: true);
            }
        }
    }

    /// <summary>
    /// Moves the folder, if there is one, to <paramref name="aside"/>, and the draft into its place. A hold on either
    /// leaves both as they were.
    /// </summary>
    public static void Swap(string draft, string folder, string aside, Action<string, string>? move = null)
    {
        move ??= Move;
        try
        {
            if (Directory.Exists(folder))
            {
                move(folder, aside);
            }

            move(draft, folder);
        }
        catch (Exception error) when (MayPass(error))
        {
            if (!Directory.Exists(folder) && Directory.Exists(aside))
            {
                move(aside, folder);
            }

            throw new IOException(
                $"{folder} could not be replaced, probably because it or a file in it is open in another program. "
                    + "Close that and run again: the new results are kept, and will not be computed again",
                error
            );
        }
    }

    /// <summary>
    /// Windows reports a hold as a sharing violation or as access denied. Elsewhere only a mounted share has them, and
    /// says "busy".
    /// </summary>
    public static bool MayPass(Exception error)
    {
        if (!OperatingSystem.IsWindows())
        {
            return error is IOException { HResult: BusyOnUnix };
        }

        var code = error.HResult & 0xFFFF;
        var isHoldCode = code is AccessDenied or SharingViolation or LockViolation or FolderNotEmpty or FileIsMapped;
        return error is UnauthorizedAccessException || (error is IOException && isHoldCode);
    }

    /// <summary>Tries again, at growing intervals, while the error may be a hold.</summary>
    public static void Outwait(Action action, TimeSpan? patience = null)
    {
        var patienceMilliseconds = (patience ?? Patience).TotalMilliseconds;
        var waitedMilliseconds = 0;
        var pauseMilliseconds = FirstPauseMilliseconds;
        while (true)
        {
            try
            {
                action();
                return;
            }
            catch (Exception error) when (MayPass(error) && waitedMilliseconds < patienceMilliseconds)
            {
                Thread.Sleep(pauseMilliseconds);
                waitedMilliseconds += pauseMilliseconds;
                pauseMilliseconds = Math.Min(2 * pauseMilliseconds, LongestPauseMilliseconds);
            }
        }
    }
}
