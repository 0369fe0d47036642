using FlowKin.Engine;
using FlowKin.Stages.Checks;
using FlowKin.Stages.Courses;
using FlowKin.Stages.Figures;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Reports;
using FlowKin.Stages.Stored;
using FlowKin.Summaries;

namespace FlowKin.Stages.Planning;

/// <summary>The tasks that show an experiment's fit: its figures and its report.</summary>
internal sealed class ResultPlan(TaskGraph graph, ExperimentPlan plan, SamplePlan files, Intake intake, bool synthetic)
{
    /// <summary>Beyond this many conditions, the detailed figures show only the first, the middle one and the last.</summary>
    public const int MostInDetail = Summary.MostInDetail;

    private const int FewestWells = 3;

    private readonly ExperimentParameters _experiment = plan.Parameters.Experiment;
    private readonly List<StoredFigure> _figures = [];

    /// <returns>The experiment's own folder first, and its report.</returns>
    public (IReadOnlyList<ResultFolder> Folders, StoredReport Report) Add()
    {
        var steady = plan.Steady.Count > 0 ? AddSteady() : null;
        DrawCoursesAndCells();
        DrawComparisons();
        Named<StoredBeads>[] beads =
        [
            .. files.Calibrations.Select(calibration => new Named<StoredBeads>(
                calibration.Given.File,
                calibration.Peaks
            )),
        ];
        var beadFigure =
            beads.Length > 0 ? Draw("beads", new DrawBeads(_experiment.Channels.Fluorescence, beads)) : null;

        var sources = new SummarySources(
            plan.Parameters.Model,
            plan.Cells.Size.Sources,
            plan.Cells.Control?.Stored,
            steady,
            plan.Courses,
            beads,
            plan.Units,
            _experiment.Xi,
            _experiment.XiError,
            synthetic
        )
        {
            Design = new(
                plan.Design,
                _experiment.Replicates,
                _experiment.Baseline,
                plan.Comparison,
                intake.Warnings,
                intake.Skipped
            ),
        };
        var report = graph.Make(
            _experiment.Name,
            new ReportExperiment(
                _experiment.Name,
                sources,
                ProvenanceSources.Of(plan.Parameters) with
                {
                    Files = intake.Sheets,
                },
                files.Files,
                _figures
            )
        );

        List<ResultFolder> folders =
        [
            new(_experiment.Name, report.Task, artifact =>
                ExperimentDigest.Of(_experiment.Name, artifact.ReadJson<Summary>("summary"))
            ),
        ];
        if (beadFigure is not null)
        {
            folders.Add(
                new(files.BeadsFolder, beadFigure.Task, _ => new("The beads did not calibrate", [], [], [], []))
                {
                    OnFailureOf = [.. files.Calibrations.Select(own => own.Checked.Task)],
                }
            );
        }

        return (folders, report);
    }

    private static int[] InDetail(int count) =>
        count > MostInDetail ? [0, count / 2, count - 1] : [.. Enumerable.Range(0, count)];

    private SteadyResults AddSteady()
    {
        // A cell is bright only beside a control.
        StoredOrigins?[] origins =
        [
            .. plan.Conditions.Select(condition =>
                condition.Control is null
                    ? null
                    : graph.Make(
                        $"{_experiment.Name}/{condition.Name}/origins",
                        new TraceOrigins(plan.Parameters.Check, condition, plan.Fit.Chains)
                    )
            ),
        ];
        var (channel, places) = (_experiment.Channels.Fluorescence, InDetail(plan.Conditions.Count));
        var all = new PosteriorView(
            plan.Fit.Estimates,
            [.. plan.Conditions.Select(condition => condition.Name)],
            _experiment.Truths()
        );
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
        }

        if (model.Switches && plan.Cells.Control is not null)
        {
            Draw(
                "inheritance",
                new DrawInheritance(
                    channel,
                    [.. places.Select(place => new Named<StoredOrigins>(all.Conditions[place], origins[place]!))],
                    shown,
                    plan.Cells.Autofluorescence
                )
            );
        }

        Draw("posteriors", new DrawPosteriors(shown));
        Draw("traces", new DrawTraces(shown));
        return new(
            plan.Fit.Estimates,
            [
                .. plan.Steady.Select(
                    (tube, place) => new ConditionResults(tube.Named(), plan.Fit.Checks[place], origins[place])
                ),
            ]
        );
    }

    private void DrawCoursesAndCells()
    {
        var (channels, cells) = (_experiment.Channels, plan.Cells);
        if (plan.Courses.Count > 0)
        {
            CourseFit[] courses = [.. InDetail(plan.Courses.Count).Select(place => plan.Courses[place])];
            Draw("quantiles", new DrawCourses(channels.Fluorescence, courses, AsRidgeline: false));
            Draw("ridgeline", new DrawCourses(channels.Fluorescence, courses, AsRidgeline: true));
        }

        Tube[] shown = [.. InDetail(cells.Tubes.Count).Select(place => cells.Tubes[place])];
        if (cells.Size.Sources.Choice is { } choice)
        {
            Draw(
                "size",
                new DrawSize(
                    channels,
                    [.. shown.Select(tube => new SizedCondition(tube.Sample.Name, tube.Cleaned.Cells, tube.Division!))],
                    choice,
                    cells.Autofluorescence
                )
            );
        }

        if (channels.Size is not null)
        {
            Draw(
                "cleaning",
                new DrawCleaning(
                    channels,
                    [.. shown.Select(tube => tube.Named()).Prepend(cells.Control).OfType<Named<StoredSample>>()]
                )
            );
        }

        if (cells.Control is { } control)
        {
            Draw(
                "autofluorescence",
                new DrawAutofluorescence(channels.Fluorescence, control.Stored.Cells, cells.Autofluorescence)
            );
        }
    }

    private void DrawComparisons()
    {
        if (_experiment.Baseline is { } baseline && plan.Design.Count > 1)
        {
            Draw(
                "contrasts",
                new DrawContrasts(
                    baseline,
                    [.. plan.Design.Select(own => own.Name).Where(name => name != baseline)],
                    plan.Comparison!
                )
            );
        }

        if (CompareConditions.SeriesOf(plan.Design).Length > 0)
        {
            Draw("dose_response", new DrawDoses(plan.Comparison!));
        }

        WellCells[] wells =
        [
            .. from own in intake.Wells
            let kept = files.KeptOf(own.Key)
            where kept.Cells is not null || intake.Skipped.Contains(own.Key)
            orderby own.Value.Plate, own.Value.Well.Row, own.Value.Well.Column
            select new WellCells(own.Value.Plate, own.Value.Well.Row, own.Value.Well.Column, kept.Cells, kept.File),
        ];
        if (wells.Length >= FewestWells && wells.Any(well => well.Cells is not null))
        {
            Draw("plate", new DrawPlates(_experiment.Channels.Fluorescence, wells));
        }
    }

    private StoredFigure Draw(string name, DrawFigure work)
    {
        _figures.Add(graph.Make($"{_experiment.Name}/{name}", work with { Synthetic = synthetic }));
        return _figures[^1];
    }
}
