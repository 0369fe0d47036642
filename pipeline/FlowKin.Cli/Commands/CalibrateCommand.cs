using FlowKin.Stages;

namespace FlowKin.Cli.Commands;

internal sealed class CalibrateCommand() : RunningCommand("calibrate", "Fit many simulated copies of an experiment, and see how often the intervals cover the truth.")
{
    public override IReadOnlyList<string> Examples { get; } = ["flowkin calibrate params.yaml", "flowkin calibrate --set calibration.datasets=50 --set calibration.cells=20000"];

    protected override IReadOnlyCollection<string> Stages => [Pipeline.CalibrationStage];
}
