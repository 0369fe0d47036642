using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Reporting;
using FlowKin.Reporting.Experiment;
using FlowKin.Stages.Checks;
using FlowKin.Stages.Figures;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Paper.Figures;

internal sealed record DrawModel3(SimulatorSettings Simulator, double[][] Truths) : DrawStudy(Simulator, Truths)
{
    protected override Figure Draw(TaskContext context) => new(
        "model3",
        "Model 3, a switching gene in budding cells",
        "(a) The model. (b) The flow, and 50,000 simulated cells. (c) Posteriors by MCMC, each scaled to its own peak. The rows are the truths of (b), from left to right.",
        [.. Top(context, (_, _) => null), .. context.Each("fit").SelectMany((fit, row) => Across(Posteriors(fit, Truths[row]), 7 + (3 * row), 3, row == 0 ? "c" : ""))])
    {
        Height = 49 * (7 + (3 * Truths.Length)),
    };

    private Panel[] Posteriors(Artifact fit, double[] truth)
    {
        var values = QuantityDraws.At(Simulator.KineticModel(), truth).Index().ToDictionary(own => own.Index == 0 ? own.Item.Name : $"model3.{own.Item.Name}", own => own.Item.Value);
        var panels = PosteriorsFigure.From(new PosteriorColumns(fit, values).Rates(["model3"], new Units(PerHour: false, Calibrated: true))).Panels;
        return [.. panels.Select((panel, column) => panel with { Title = "", Subtitle = "", Y = column == 0 ? panel.Y : panel.Y with { Title = "" } })];
    }
}
