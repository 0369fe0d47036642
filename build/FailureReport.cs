using System.Globalization;
using FlowKin.Cli;
using Serilog.Core;
using Serilog.Events;

namespace FlowKin.Automation;

/// <summary>
/// Takes the place of Nuke's log, which is the only place where Nuke hands over a target's exception.
/// </summary>
internal sealed class FailureReport : ILogEventSink
{
    public int? ExitStatus { get; private set; }

    /// <returns>The exit status.</returns>
    public static int Write(Exception failure)
    {
        if (failure is not BuildStoppedException stop)
        {
            return Failure.Report(failure, Console.Error);
        }

        Console.Error.WriteLine($"error: {stop.Message}");
        return stop.ExitStatus;
    }

    public void Emit(LogEvent logEvent)
    {
        if (logEvent is { Level: >= LogEventLevel.Error, Exception: { } failure })
        {
            ExitStatus = Write(failure);
        }
        else
        {
            logEvent.RenderMessage(Console.Error, CultureInfo.InvariantCulture);
            Console.Error.WriteLine();
        }
    }
}

/// <summary>Ends the process with one message and no stack trace.</summary>
internal sealed class BuildStoppedException : Exception
{
    private BuildStoppedException(string message, int exitStatus)
        : base(message) => ExitStatus = exitStatus;

    public int ExitStatus { get; }

    public static BuildStoppedException BadInput(string message) => new(message, exitStatus: 2);

    public static BuildStoppedException Failure(string message) => new(message, exitStatus: 1);
}
