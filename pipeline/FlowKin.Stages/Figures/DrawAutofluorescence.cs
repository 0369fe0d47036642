using FlowKin.Engine;
using FlowKin.Reporting;
using FlowKin.Reporting.Experiment;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Figures;

internal sealed record DrawAutofluorescence(string Channel) : DrawFigure
{
    protected override Figure Draw(TaskContext context)
    {
        var flow = BackgroundFiles.Read(context.Input("autofluorescence")).Flow;
        return AutofluorescenceFigure.From(new ControlFit(IntensityAxis.Of(Channel, flow.Scale), CellTable.Readings(context, "control"), flow.At([]).Cdf));
    }
}
