using FlowKin.Cytometry;
using FlowKin.Engine;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Samples;

/// <summary>Finds the peaks and fits ξ. Beads that do not calibrate are a result too.</summary>
internal sealed record CalibrateBeads(IReadOnlyList<double> Values, BeadMethod Method, StoredEvents File)
    : Work,
        IMakes<StoredBeads>
{
    public override string Stage => "beads";

    public override void Run(TaskContext context) =>
        BadInput.Guard(() =>
        {
            var calibration = BeadCalibrator.Calibrate(
                StoredEvents.Pool([File.Events(context)]),
                Values,
                File.Record(context).Ceiling,
                Method
            );
            context.WriteJson("calibration", calibration);
            context.WriteTable(
                "peaks",
                new Table()
                    .With("value", calibration.Peaks.Select(peak => peak.Value ?? double.NaN), "molecules")
                    .With("signal", calibration.Peaks.Select(peak => peak.Signal), "a.u.")
                    .With("used", calibration.Peaks.Select(peak => peak.Status == BeadPeakStatus.Used))
            );
        });
}

/// <summary>Passes a calibration on, or stops the fit. It is a task of its own, so that beads that fail can still be drawn.</summary>
/// <param name="Figure">Where the user will find their histogram.</param>
internal sealed record RequireCalibration(StoredBeads Peaks, [property: NotInKey] string Figure)
    : Work,
        IMakes<StoredBeads>
{
    public override string Stage => "beads";

    public override void Run(TaskContext context)
    {
        var calibration = Peaks.Calibration(context);
        context.WriteJson(
            "calibration",
            calibration.Failure is { } reason
                ? throw new InputException($"{reason} The peaks are drawn in {Figure}.")
                : calibration
        );
    }
}
