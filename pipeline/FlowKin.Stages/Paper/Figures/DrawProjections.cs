using FlowKin.Engine;
using FlowKin.Reporting;
using FlowKin.Reporting.Experiment;
using FlowKin.Stages.Figures;
using FlowKin.Stages.Parameters;

namespace FlowKin.Stages.Paper.Figures;

internal sealed record DrawProjections(ChannelParameters Channels, IReadOnlyList<string> Samples) : DrawCleaning(Channels, Samples)
{
    protected override Figure Draw(TaskContext context) => CleaningFigure.ByProjection(Read(context));
}
