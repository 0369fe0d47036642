namespace FlowKin.Automation;

/// <summary>Ends the process with one message and no stack trace.</summary>
internal sealed class BuildStoppedException : Exception
{
    private BuildStoppedException(string message, int exitStatus)
        : base(message) => ExitStatus = exitStatus;

    public int ExitStatus { get; }

    public static BuildStoppedException BadInput(string message) => new(message, 2);

    public static BuildStoppedException Failure(string message) => new(message, 1);
}
