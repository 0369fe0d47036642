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

    public override void Run(TaskContext context) => BadInput.Guard(() => Calibrate(context));

    private void Calibrate(TaskContext context)
    {
        var events = StoredEvents.Pool([File.Events(context)]);
        var calibration = BeadCalibrator.Calibrate(events, Values, File.Record(context).Ceiling, Method);
        context.WriteJson("calibration", calibration);

        var peaks = new Table()
            .With("value", calibration.Peaks.Select(peak => peak.Value ?? double.NaN), "molecules")
            .With("signal", calibration.Peaks.Select(peak => peak.Signal), "a.u.")
            .With("used", calibration.Peaks.Select(peak => peak.Status == BeadPeakStatus.Used));
        context.WriteTable("peaks", peaks);
    }
}

/// <summary>
/// Passes a calibration on, or stops the fit. It is a task of its own, so that beads that fail can still be drawn.
/// </summary>
/// <param name="Figure">Where the user will find their histogram.</param>
internal sealed record RequireCalibration(StoredBeads Peaks, [property: NotInKey] string Figure)
    : Work,
        IMakes<StoredBeads>
{
    public override string Stage => "beads";

    public override void Run(TaskContext context)
    {
        var calibration = Peaks.Calibration(context);
        if (calibration.Failure is { } reason)
        {
            throw new InputException($"{reason} The peaks are drawn in {Figure}.");
        }

        context.WriteJson("calibration", calibration);
    }
}
