using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Fitting.Laws;
using FlowKin.Kinetics.Courses;
using FlowKin.Numerics;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Fits;

/// <summary>Learns how a gene's protein is spread at any time after one kind of change.</summary>
internal sealed record TrainCourseFlow(
    TrainingParameters Training,
    SimulatorSettings Gene,
    IReadOnlyList<Change> Changes
) : FitWork, IMakes<StoredFlows>
{
    public override string Stage => "train";

    protected override void Run(TaskContext context, Rng random, Workshop workshop)
    {
        var trainer = new SurrogateTrainer(Training.Steps, Training.Cells, Training.Device);
        var training = new TrainingInTime(trainer, Training.Width, Training.Components);
        StoredFlows.Write(context, [training.Run(Gene.Model(context), Changes, random, workshop)]);
    }
}
