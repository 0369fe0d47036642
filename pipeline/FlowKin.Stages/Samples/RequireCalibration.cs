using FlowKin.Cytometry;
using FlowKin.Engine;

namespace FlowKin.Stages.Samples;

/// <summary>Passes a calibration on, or stops the fit. It is a task of its own, so that beads that fail can still be drawn.</summary>
/// <param name="Figure">Where the user will find their histogram.</param>
internal sealed record RequireCalibration([property: NotInKey] string Figure) : Work
{
    public override string Stage => "beads";

    public override void Run(TaskContext context)
    {
        var calibration = context.Input("peaks").ReadJson<BeadCalibration>("calibration");
        context.WriteJson("calibration", calibration.Failure is { } reason ? throw new InputException($"{reason} The peaks are drawn in {Figure}.") : calibration);
    }
}
