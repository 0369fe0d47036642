using FlowKin.Configuration;
using FlowKin.Cytometry;
using FlowKin.Engine;

namespace FlowKin.Cli;

/// <summary>Turns whatever stopped a command into one message and an exit status: 2 for bad input, 1 for anything else.</summary>
public static class Failure
{
    private const string DebugVariable = "FLOWKIN_DEBUG";

    /// <returns>The exit status.</returns>
    public static int Report(Exception failure, TextWriter error)
    {
        var cause = failure is TaskFailedException { InnerException: { } inner } ? inner : failure;
        error.WriteLine($"error: {Terminal.Printable(Describe(failure, cause))}");
        if (!string.IsNullOrEmpty(Environment.GetEnvironmentVariable(DebugVariable)))
        {
            error.WriteLine(cause);
        }

        return cause is ParameterException or InputException or CytometryException ? 2 : 1;
    }

    // FlowKin's own exceptions and the file system's are worded for a user. Any other is a defect.
    private static string Describe(Exception failure, Exception cause) => cause switch
    {
        OperationCanceledException => "interrupted",
        OutOfMemoryException => "out of memory; try fewer --jobs",
        IOException or UnauthorizedAccessException => failure.Message,
        _ when cause.GetType().FullName!.StartsWith(nameof(FlowKin), StringComparison.Ordinal) => failure.Message,
        _ => $"{failure.Message} (unexpected {cause.GetType().Name}; set {DebugVariable}=1 to see where)",
    };
}
