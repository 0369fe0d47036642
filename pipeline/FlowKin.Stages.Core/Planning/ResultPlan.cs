using FlowKin.Engine;
using FlowKin.Fitting.Contrasts;
using FlowKin.Stages.Checks;
using FlowKin.Stages.Figures;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Reports;
using FlowKin.Stages.Stored;
using FlowKin.Summaries;
using FlowKin.Summaries.Figures;

namespace FlowKin.Stages.Planning;

/// <summary>The tasks that show an experiment's fit: its figures and its report.</summary>
internal sealed class ResultPlan(TaskGraph graph, ExperimentPlan plan, SamplePlan files, Intake intake, bool synthetic)
{
    private const int FewestWells = 3;

    private readonly ExperimentParameters _experiment = plan.Parameters.Experiment;
    private readonly List<StoredFigure> _figures = [];

    private string Channel => _experiment.Channels.Fluorescence;

    private ThresholdSources Threshold => new(_experiment.Threshold, plan.Cells.Control?.Stored);

    /// <returns>The experiment's own folder first, and its report.</returns>
    public (IReadOnlyList<ResultFolder> Folders, StoredReport Report) Add()
    {
        DrawFits();
        DrawPosteriors();
        DrawCells();
        DrawComparisons();
        Named<StoredBeads>[] beads =
        [
            .. files.Calibrations.Select(calibration => new Named<StoredBeads>(
                calibration.Given.File,
                calibration.Peaks
            )),
        ];
        var figureOfBeads = beads.Length > 0 ? Draw("beads", new DrawBeads(Channel, beads)) : null;

        var name = _experiment.Name;
        var provenance = ProvenanceSources.Of(plan.Parameters) with { Files = intake.Sheets };
        var report = graph.Make(name, new ReportExperiment(name, Sources(beads), provenance, files.Files, _figures));
        List<ResultFolder> folders =
        [
            new(name, report.Task, artifact => ExperimentDigest.Of(name, artifact.ReadJson<Summary>("summary"))),
        ];
        if (figureOfBeads is not null)
        {
            var digest = new Digest("The beads did not calibrate", Lead: [], Headings: [], Rows: [], Warnings: []);
            TaskNode[] calibrations = [.. files.Calibrations.Select(calibration => calibration.Checked.Task)];
            folders.Add(
                new ResultFolder(files.BeadsFolder, figureOfBeads.Task, _ => digest) { OnFailureOf = calibrations }
            );
        }

        return (folders, report);
    }

    private ConditionSources SourcesOf(ConditionDesign design)
    {
        var condition = plan.Fit.Conditions.Single(condition => condition.Course.Name == design.Name);
        var samples = plan.TubesOf(design.Name)
            .Select(tube => new SampleSources(tube.Named(), tube.Division, tube.Sample.Hour ?? 0, tube.Sample.Washout));
        return new ConditionSources(
            design,
            condition.Check,
            [.. samples],
            condition.Course.First().Simulator.Instrument!,
            HasFlowInTime: condition.Course.FlowsInTime.Count > 0
        );
    }

    private SummarySources Sources(IReadOnlyList<Named<StoredBeads>> beads)
    {
        return new SummarySources(
            plan.Parameters.ModelAsUsed(),
            plan.Cells.Size.Sources,
            plan.Cells.Control?.Stored,
            [.. plan.Design.Select(SourcesOf)],
            plan.Fit.Estimates,
            beads
        )
        {
            Amounts = new Amounts(plan.Units, _experiment.XiError),
            Xi = _experiment.Xi,
            Synthetic = synthetic,
            Threshold = Threshold,
            Design = new DesignSources(
                _experiment.Replicates,
                _experiment.Baseline,
                plan.Comparison,
                intake.Warnings,
                intake.Skipped
            ),
        };
    }

    /// <summary>A tube is drawn along its fluorescence, and a course along time.</summary>
    private void DrawFits()
    {
        var byKind = plan.Fit.Conditions.ToLookup(condition => condition.Course.IsTube());
        if (Layouts.InDetail([.. byKind[true]]) is [_, ..] tubes)
        {
            Draw("answer", new DrawAnswer(Channel, [.. tubes.Select(ShownTube.Of)]));
            Draw("fit", new DrawFit(Channel, [.. tubes.Select(ShownTube.Of)]));
            if (plan.Parameters.Model.AnyModel().Switches && plan.Cells.Control is not null)
            {
                Named<StoredCheck>[] checks =
                [
                    .. tubes.Select(tube => new Named<StoredCheck>(tube.Course.Name, tube.Check)),
                ];
                Draw("inheritance", new DrawInheritance(Channel, checks, ViewOf(tubes), plan.Cells.Autofluorescence));
            }
        }

        if (Layouts.InDetail([.. byKind[false]]) is [_, ..] courses)
        {
            DrawInTime(courses);
        }
    }

    private void DrawInTime(IReadOnlyList<CheckedCondition> courses)
    {
        ShownCourse Shown(CheckedCondition condition) =>
            new(
                condition.Course with
                {
                    FlowsInTime = [],
                },
                condition.Check,
                [.. plan.TubesOf(condition.Course.Name).Select(tube => tube.Cleaned.Cells)]
            );

        var size = plan.Cells.Size.Sources.Choice?.Sizing;
        var designs = courses.Select(course => plan.Design.Single(design => design.Name == course.Course.Name));
        Draw("shares", new DrawShares(Channel, [.. designs.Select(SourcesOf)], Threshold, plan.Fit.Estimates));
        Draw("ridgeline", new DrawCourses(Channel, [.. courses.Select(Shown)], size, AsRidgeline: true));

        // After pulses of several lengths, a quantile has no one path.
        var withOnePulse = courses.Where(course =>
            course.Course.Samples.DistinctBy(sample => sample.Washout).Count() == 1
        );
        if (withOnePulse.Select(Shown).ToArray() is [_, ..] shown)
        {
            Draw("quantiles", new DrawCourses(Channel, shown, size, AsRidgeline: false));
        }
    }

    private void DrawPosteriors()
    {
        var all = ViewOf(plan.Fit.Conditions);
        var inDetail = ViewOf(Layouts.InDetail(plan.Fit.Conditions));
        var model = plan.Parameters.Model.AnyModel();
        Draw("conditions", new DrawConditions(all));
        if (model.RidgeViews.Count > 0)
        {
            Draw("ridge", new DrawRidge(inDetail));
        }

        if (model.Switches)
        {
            Draw("active_fraction", new DrawActiveFractions(all));
        }

        Draw("posteriors", new DrawPosteriors(inDetail));
        Draw("traces", new DrawTraces(inDetail));
    }

    private PosteriorView ViewOf(IEnumerable<CheckedCondition> conditions) =>
        new(plan.Fit.Estimates, [.. conditions.Select(condition => condition.Course.Name)], _experiment.Truths())
        {
            ShowsOwnBetas = true,
        };

    private void DrawCells()
    {
        var channels = _experiment.Channels;
        var cells = plan.Cells;
        var shown = Layouts.InDetail(cells.Tubes);
        if (cells.Size.Sources.Choice is { } choice)
        {
            SizedCondition[] sized =
            [
                .. shown.Select(tube => new SizedCondition(tube.Sample.Name, tube.Cleaned.Cells, tube.Division!)),
            ];
            Draw("size", new DrawSize(channels, sized, choice, cells.Autofluorescence));
        }

        Named<StoredSample>[] ofControl = cells.Control is null ? [] : [cells.Control];
        Named<StoredSample>[] samples = [.. ofControl, .. shown.Select(tube => tube.Named())];
        if (channels.Size is not null)
        {
            Draw("cleaning", new DrawCleaning(channels, samples));
        }

        if (_experiment.Gates is [_, ..])
        {
            Draw(
                "gates",
                new DrawGates([.. samples.Select(sample => new GatedSample(sample, files.Gates.For(sample.Name)))])
            );
        }

        if (cells.Control is { } control)
        {
            Draw("autofluorescence", new DrawAutofluorescence(Channel, control.Stored.Cells, cells.Autofluorescence));
        }
    }

    private void DrawComparisons()
    {
        if (_experiment.Baseline is { } baseline && plan.Design.Count > 1)
        {
            string[] others = [.. plan.Design.Select(condition => condition.Name).Where(name => name != baseline)];
            Draw("contrasts", new DrawContrasts(baseline, others, plan.Comparison!));
        }

        if (ConditionDesign.SeriesOf(plan.Design).Length > 0)
        {
            Draw("dose_response", new DrawDoses(plan.Comparison!));
        }

        WellCells[] wells =
        [
            .. from entry in intake.Wells
            let kept = files.KeptOf(entry.Key)
            let place = entry.Value
            where kept.Cells is not null || intake.Skipped.Contains(entry.Key)
            orderby place.Plate, place.Well.Row, place.Well.Column
            select new WellCells(place.Plate, place.Well.Row, place.Well.Column, kept.Cells, kept.File),
        ];
        if (wells.Length >= FewestWells && Array.Exists(wells, well => well.Cells is not null))
        {
            Draw("plate", new DrawPlates(Channel, wells));
        }
    }

    private StoredFigure Draw(string name, DrawFigure work)
    {
        var figure = graph.Make($"{_experiment.Name}/{name}", work with { Synthetic = synthetic });
        _figures.Add(figure);
        return figure;
    }
}
