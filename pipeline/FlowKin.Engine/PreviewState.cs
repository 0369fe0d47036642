namespace FlowKin.Engine;

public enum PreviewState
{
    Cached,

    WillRun,

    /// <summary>It is unchanged itself, and runs only if the output of a task above it changes.</summary>
    MayRun,
}
