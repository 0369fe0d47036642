using FlowKin.Engine;
using FlowKin.Stages.Checks;
using FlowKin.Stages.Figures;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Reports;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Planning;

/// <summary>The tasks that show an experiment's fit: its figures and its report.</summary>
internal sealed class ResultPlan(TaskGraph graph, ExperimentPlan plan, SamplePlan files, bool synthetic)
{
    /// <summary>Beyond this many conditions, the detailed figures show only the first, the middle one and the last.</summary>
    public const int MostInDetail = 6;

    private readonly ExperimentParameters _experiment = plan.Parameters.Experiment;
    private readonly List<StoredFigure> _figures = [];

    /// <returns>The experiment's own folder first, and its report.</returns>
    public (IReadOnlyList<ResultFolder> Folders, StoredReport Report) Add()
    {
        Named<StoredOrigins>[] origins = [.. plan.Conditions.Select(condition => new Named<StoredOrigins>(
            condition.Name, graph.Make($"{_experiment.Name}/{condition.Name}/origins", new TraceOrigins(plan.Parameters.Check, condition, plan.Fit.Chains))))];
        DrawFigures(origins);
        Named<StoredBeads>[] beads = [.. files.Calibrations.Select(calibration => new Named<StoredBeads>(calibration.Given.File, calibration.Peaks))];
        var beadFigure = beads.Length > 0 ? Draw("beads", new DrawBeads(_experiment.Channels.Fluorescence, beads)) : null;

        ConditionResults[] conditions = [.. origins.Select((own, place) => new ConditionResults(own.Name, plan.Samples[place + 1].Stored, plan.Fit.Checks[place], own.Stored))];
        var sources = new SummarySources(plan.Parameters.Model, plan.Size.Sources, plan.Samples[0].Stored, conditions, beads, plan.Fit.Estimates, plan.Units, _experiment.Xi, _experiment.XiError, synthetic);
        var report = graph.Make(_experiment.Name, new ReportExperiment(_experiment.Name, sources, Provenance.Of(plan.Parameters), files.Files, _figures));

        List<ResultFolder> folders = [new(_experiment.Name, report.Task, artifact => ExperimentDigest.Of(_experiment.Name, artifact.ReadJson<Summary>("summary")))];
        if (beadFigure is not null)
        {
            folders.Add(new(files.BeadsFolder, beadFigure.Task, _ => new("The beads did not calibrate", [], [], [], [])) { OnFailureOf = [.. files.Calibrations.Select(own => own.Checked.Task)] });
        }

        return (folders, report);
    }

    private void DrawFigures(Named<StoredOrigins>[] origins)
    {
        var (channel, count) = (_experiment.Channels.Fluorescence, plan.Conditions.Count);
        int[] places = count > MostInDetail ? [0, count / 2, count - 1] : [.. Enumerable.Range(0, count)];
        var all = new PosteriorView(plan.Fit.Estimates, [.. plan.Conditions.Select(condition => condition.Name)], _experiment.Truths());
        var shown = all with { Conditions = [.. places.Select(place => all.Conditions[place])] };

        Draw("answer", new DrawAnswer(channel, plan.DrawingOfFit(places).Conditions));
        Draw("fit", plan.DrawingOfFit(places));
        Draw("conditions", new DrawConditions(all));
        var model = plan.Parameters.Model.AnyModel();
        if (model.RidgeViews.Count > 0)
        {
            Draw("ridge", new DrawRidge(shown));
        }

        if (model.Switches)
        {
            Draw("active_fraction", new DrawActiveFractions(all));
            Draw("inheritance", new DrawInheritance(channel, [.. places.Select(place => origins[place])], shown, plan.Autofluorescence));
        }

        Draw("posteriors", new DrawPosteriors(shown));
        Draw("traces", new DrawTraces(shown));
        if (plan.Size.Sources.Choice is { } choice)
        {
            SizedCondition[] sized = [.. places.Select(place => new SizedCondition(all.Conditions[place], plan.Samples[place + 1].Stored.Cells, plan.Size.Divisions[place]))];
            Draw("size", new DrawSize(_experiment.Channels, sized, choice, plan.Autofluorescence));
        }

        if (_experiment.Channels.Size is not null)
        {
            Draw("cleaning", new DrawCleaning(_experiment.Channels, [plan.Samples[0], .. places.Select(place => plan.Samples[place + 1])]));
        }

        Draw("autofluorescence", new DrawAutofluorescence(channel, plan.Control, plan.Autofluorescence));
    }

    private StoredFigure Draw(string name, DrawFigure work)
    {
        _figures.Add(graph.Make($"{_experiment.Name}/{name}", work with { Synthetic = synthetic }));
        return _figures[^1];
    }
}
