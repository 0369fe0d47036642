using FlowKin.Configuration;
using FlowKin.Cytometry;
using FlowKin.Engine;

namespace FlowKin.Cli;

/// <summary>
/// Turns whatever stopped a command into one message and an exit status: 2 for bad input, 1 for anything else.
/// </summary>
public static class Failure
{
    private const string DebugVariable = "FLOWKIN_DEBUG";

    // On Unix, an exception's HResult is the errno.
    private const int NoSpace = 28;
    private const int ReadOnlyFileSystem = 30;
    private const int OverQuota = 122;

    private const int DiskFullOnWindows = unchecked((int)0x80070070);

    /// <returns>The exit status.</returns>
    public static int Report(Exception failure, TextWriter error)
    {
        var cause = failure is TaskFailedException { InnerException: { } inner } ? inner : failure;
        error.WriteLine($"error: {Terminal.Printable(Describe(failure, cause))}");
        if (!string.IsNullOrEmpty(Environment.GetEnvironmentVariable(DebugVariable)))
        {
            error.WriteLine(cause);
        }

        return IsBadInput(cause) ? 2 : 1;
    }

    internal static bool IsBadInput(Exception cause) =>
        cause is ParameterException or InputException or CytometryException;

    // FlowKin's own exceptions and the file system's are worded for a user. Any other is a defect.
    private static string Describe(Exception failure, Exception cause) =>
        cause switch
        {
            OperationCanceledException => "interrupted",
            OutOfMemoryException => "out of memory; try fewer --jobs",
            IOException { HResult: NoSpace or OverQuota or DiskFullOnWindows } =>
                $"the disk is full ({cause.Message}). Finished tasks and earlier results are intact; "
                    + "free some space, as flowkin gc can, and run again",
            IOException { HResult: ReadOnlyFileSystem } or UnauthorizedAccessException =>
                $"a folder cannot be written to ({cause.Message}). Nothing in it was changed; "
                    + "check its permissions, or choose another with --out",
            IOException => failure.Message,
            _ when cause.GetType().FullName!.StartsWith(nameof(FlowKin), StringComparison.Ordinal) => failure.Message,
            _ => $"{failure.Message} (unexpected {cause.GetType().Name}; set {DebugVariable}=1 to see where)",
        };
}
