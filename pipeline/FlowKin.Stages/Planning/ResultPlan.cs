using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Kinetics.Models;
using FlowKin.Stages.Checks;
using FlowKin.Stages.Figures;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Reports;

namespace FlowKin.Stages.Planning;

/// <summary>The tasks that show an experiment's fit: its figures and its report.</summary>
internal static class ResultPlan
{
    /// <summary>Beyond this many conditions, the detailed figures show only the first, the middle one and the last.</summary>
    public const int MostInDetail = 6;

    /// <summary>The experiment's own folder comes first.</summary>
    public static IReadOnlyList<ResultFolder> Add(TaskGraph graph, ExperimentPlan plan, SamplePlan files, bool synthetic)
    {
        var experiment = plan.Parameters.Experiment;
        string[] conditions = [.. plan.Conditions.Select(condition => condition.Name)];
        string[] beadFiles = [.. files.Calibrations.Select(calibration => calibration.Beads.File)];
        var samples = new Inputs().WithEach("sample", plan.Samples.Select(sample => sample.Task));
        var beads = new Inputs().WithEach("beads", files.Calibrations.Select(calibration => calibration.Peaks));
        var estimates = new Inputs { ["estimates"] = plan.Posterior.Estimates };
        var checks = new Inputs().WithEach("check", plan.Posterior.Checks);
        TaskNode[] origins = [.. plan.Conditions.Select(condition => graph.Add(
            $"{experiment.Name}/{condition.Name}/origins",
            new TraceOrigins(plan.Parameters.Check, condition.Settings),
            condition.ForFitting.With("control", SamplePlan.CellsOf(plan.Samples[0].Task)).WithEach("chain", plan.Posterior.Chains)))];
        var truths = Truths(experiment);

        int[] places = conditions.Length > MostInDetail ? [0, conditions.Length / 2, conditions.Length - 1] : [.. Enumerable.Range(0, conditions.Length)];
        string[] shown = [.. places.Select(place => conditions[place])];
        var shownSamples = places.Select(place => plan.Samples[place + 1]).Prepend(plan.Samples[0]).ToArray();
        List<TaskNode> figures = [];
        void Draw(string name, DrawFigure work, Inputs inputs) => figures.Add(graph.Add($"{experiment.Name}/{name}", work with { Synthetic = synthetic }, inputs));
        Draw("fit", new DrawFit(experiment.Channels.Fluorescence, [.. places.Select(place => plan.Conditions[place].Settings)], places), FitInputs(plan, places));
        Draw("active_fraction", new DrawActiveFractions(conditions, truths), estimates);
        Draw("conditions", new DrawConditions(conditions, truths), estimates);
        Draw("ridge", new DrawRidge(shown), estimates);
        Draw("inheritance", new DrawInheritance(experiment.Channels.Fluorescence, shown), estimates.WithEach("origins", places.Select(place => origins[place])).With("autofluorescence", plan.Autofluorescence));
        Draw("posteriors", new DrawPosteriors(shown, plan.Units, truths), estimates);
        Draw("traces", new DrawTraces(shown), estimates);
        Draw("cleaning", new DrawCleaning(experiment.Channels, [.. shownSamples.Select(sample => sample.Name)]), new Inputs().WithEach("sample", shownSamples.Select(sample => sample.Task)));
        Draw("autofluorescence", new DrawAutofluorescence(experiment.Channels.Fluorescence), ControlInputs(plan));
        if (beadFiles.Length > 0)
        {
            Draw("beads", new DrawBeads(experiment.Channels.Fluorescence, beadFiles), beads);
        }

        var summary = new SummarySettings(conditions, beadFiles, plan.Units, experiment.Xi, experiment.XiError, plan.Parameters.Refine.FlowError, synthetic);
        var sources = files.Files.ToArray();
        var report = graph.Add(
            experiment.Name,
            new ReportExperiment(experiment.Name, summary, Provenance.Of(plan.Parameters), [.. sources.Select(file => file.Name)]),
            samples.With(beads).With(estimates).With(checks).WithEach("origins", origins).WithEach("figure", figures).WithEach("file", sources.Select(file => file.Task)));
        var main = new ResultFolder(experiment.Name, report, artifact => ExperimentDigest.Of(experiment.Name, artifact.ReadJson<Summary>("summary")));
        return beadFiles.Length == 0
            ? [main]
            : [main, new(files.BeadsFolder, figures[^1], _ => new("The beads did not calibrate", [], [], [], [])) { OnFailureOf = [.. files.Calibrations.Select(calibration => calibration.Task)] }];
    }

    public static Inputs ControlInputs(ExperimentPlan plan) =>
        new() { ["control"] = SamplePlan.CellsOf(plan.Samples[0].Task), ["autofluorescence"] = plan.Autofluorescence };

    public static Inputs FitInputs(ExperimentPlan plan, int[] places) => ConditionPlan.All(places.Select(place => plan.Conditions[place]), condition => condition.ForFitting)
        .With("control", SamplePlan.CellsOf(plan.Samples[0].Task)).With("flows", plan.Posterior.Flows).WithEach("check", places.Select(place => plan.Posterior.Checks[place]));

    /// <summary>The values that stand-in files were made with, under the names of summary.json.</summary>
    public static Dictionary<string, double> Truths(ExperimentParameters experiment)
    {
        var truths = new Dictionary<string, double>();
        if (experiment is { Data: null, StandIn: { } standIn })
        {
            truths["xi"] = standIn.Xi;
            foreach (var (name, condition) in experiment.Conditions)
            {
                var model = KineticModel.Of(ModelKind.TwoState, standIn.Model.Division, standIn.Model.Sampling, condition.ClockFor(standIn.Model.Sampling));
                foreach (var (index, quantity) in QuantityDraws.At(model, standIn.Conditions[name].LogParameters(standIn.Beta)).Index())
                {
                    truths[index == 0 ? quantity.Name : $"{name}.{quantity.Name}"] = quantity.Value;
                }
            }
        }

        return truths;
    }
}
