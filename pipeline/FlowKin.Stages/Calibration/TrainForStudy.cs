using FlowKin.Engine;
using FlowKin.Stages.Fits;

namespace FlowKin.Stages.Calibration;

/// <summary>Training under the calibration's own stage, since it follows the fit's.</summary>
internal sealed record TrainForStudy(Train Calibration) : Work
{
    public override string Stage => Pipeline.CalibrationStage;

    public override bool UsesSeed => true;

    public override void Run(TaskContext context) => Calibration.Run(context);
}
