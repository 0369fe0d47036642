using FlowKin.Cytometry;
using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Numerics;
using FlowKin.Stages.Stored;
using FlowKin.Training;

namespace FlowKin.Stages.Samples;

/// <summary>It is too small to gain from a GPU, and runs on a cluster's login node.</summary>
internal sealed record LearnAutofluorescence(NonPositiveFluorescence NonPositive) : Work
{
    public override string Stage => "autofluorescence";

    public override bool UsesSeed => true;

    public override void Run(TaskContext context)
    {
        var readings = NonPositive == NonPositiveFluorescence.Drop ? Readings.Positive : Readings.AnySign;
        var trainer = new FlowTrainer(TrainingDevice.Cpu, share => context.Report(share));
        BackgroundFiles.Write(context, Autofluorescence.Train(CellTable.Readings(context, "cells"), readings, trainer, new Rng(context.Seed)));
    }
}
