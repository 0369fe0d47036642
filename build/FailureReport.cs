using System.Globalization;
using FlowKin.Configuration;
using Serilog.Core;
using Serilog.Events;

namespace FlowKin.Automation;

/// <summary>Takes the place of Nuke's log, which is the only place where Nuke hands over a target's exception.</summary>
internal sealed class FailureReport : ILogEventSink
{
    public int? ExitStatus { get; private set; }

    /// <returns>The exit status.</returns>
    public static int Write(Exception failure)
    {
        var (message, status) = failure switch
        {
            BuildStoppedException stop => (stop.Message, stop.ExitStatus),
            ParameterException => (failure.Message, 2),
            _ => (failure.ToString(), 1),
        };
        Console.Error.WriteLine($"error: {message}");
        return status;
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
