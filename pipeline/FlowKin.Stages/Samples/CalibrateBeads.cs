using FlowKin.Cytometry;
using FlowKin.Engine;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Samples;

/// <summary>Finds the peaks and fits ξ. Beads that do not calibrate are a result too.</summary>
internal sealed record CalibrateBeads(IReadOnlyList<double> Values, BeadMethod Method) : Work
{
    public override string Stage => "beads";

    public override void Run(TaskContext context) => BadInput.Guard(() =>
    {
        var file = context.Input("file");
        var calibration = BeadCalibrator.Calibrate(EventTable.Pool([file.ReadTable("events")]), Values, file.ReadJson<FileRecord>("file").Ceiling, Method);
        context.WriteJson("calibration", calibration);
        context.WriteTable("peaks", new Table()
            .With("value", calibration.Peaks.Select(peak => peak.Value ?? double.NaN), "molecules")
            .With("signal", calibration.Peaks.Select(peak => peak.Signal), "a.u.")
            .With("used", calibration.Peaks.Select(peak => peak.Status == BeadPeakStatus.Used)));
    });
}
