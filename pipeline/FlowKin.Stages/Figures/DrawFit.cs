using FlowKin.Engine;
using FlowKin.Reporting;
using FlowKin.Reporting.Experiment;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Figures;

/// <param name="Places">Of these conditions among all those of the fit.</param>
internal sealed record DrawFit(string Channel, IReadOnlyList<ConditionSettings> Conditions, int[] Places) : DrawFigure
{
    public ExperimentFit Read(TaskContext context)
    {
        var (background, gain) = SimulatorSettings.Background(context, Roles.Of(Conditions[0].Name));
        var fits = Conditions.Zip(context.Each("check")).Select((pair, index) =>
        {
            var (condition, check) = (pair.First, pair.Second.ReadJson<ConditionCheck>("check"));

            // Conditions from different days are shown in the units of the first.
            var rescale = gain / SimulatorSettings.Background(context, Roles.Of(condition.Name)).Gain;
            var (flow, model) = (SurrogateFiles.Read(context.Input("flows"), Places[index]).Flow, condition.Simulator.KineticModel());
            var laws = check.Draws.Select(draw => flow.At(model.Features(draw))).ToArray();
            return new ConditionFit(
                condition.Name,
                [.. CellTable.Readings(context, Roles.Of(condition.Name) + "cells").Select(reading => reading * rescale)],
                [.. pair.Second.ReadTable("simulated").Column<double>("reading").Select(reading => reading * rescale)],
                intensity => laws.Average(law => law.Cdf(intensity / rescale)),
                check.Fit.Ks);
        });
        return new ExperimentFit(IntensityAxis.Of(Channel, background.Axis(gain)), [.. CellTable.Readings(context, "control").Select(reading => reading * gain)], [.. fits]);
    }

    protected override Figure Draw(TaskContext context) => FitFigure.From(Read(context));
}
