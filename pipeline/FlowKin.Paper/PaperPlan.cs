using FlowKin.Engine;
using FlowKin.Fitting.Estimates;
using FlowKin.Paper.Claims;
using FlowKin.Paper.Figures;
using FlowKin.Paper.Measures;
using FlowKin.Paper.Simulations;
using FlowKin.Stages;
using FlowKin.Stages.Calibration;
using FlowKin.Stages.Figures;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Planning;
using FlowKin.Stages.Stored;
using FlowKin.Summaries;
using static System.FormattableString;

namespace FlowKin.Paper;

/// <summary>The tasks that rebuild the paper: its three simulated models, its figures and its claims.</summary>
internal sealed class PaperPlan(TaskGraph graph, PaperParameters paper, ExperimentPlan experiment)
{
    public const string Name = "paper";

    private readonly List<StoredFigure> _figures = [];

    /// <summary>The last is extra: the paper has no exact law to draw.</summary>
    public static IReadOnlyList<string> Figures { get; } =
    ["fig1", "fig2", "fig3", "fig4", "fig5", "fig6", "figS1", "figS2", "figS3", "figS4", "figE1"];

    /// <summary>Model 3, which calibration studies beside the experiment.</summary>
    public static CalibrationDesign CalibrationOf(PaperParameters paper) =>
        new($"{Name}/model3", [Study.AllOf(paper)[2].Condition()], LikelihoodChoice.Flow);

    /// <param name="report">The experiment's.</param>
    public ResultFolder Add(StoredReport report, bool synthetic)
    {
        var (parameters, fit, studies) = (experiment.Parameters, experiment.Fit, Study.AllOf(paper));
        var (trajectories, alwaysOn) = (
            graph.Make($"{Name}/trajectories", new SynthesizeTrajectories()),
            graph.Make($"{Name}/always-on", new SynthesizeAlwaysOn())
        );
        var abc = experiment.JointAbc ?? experiment.AddJointAbc();

        Draw(new DrawOverview(graph.Make($"{Name}/family", new SynthesizeFamily())));
        Draw(new DrawTrajectories(trajectories));
        var model1 = AddGrids(studies[0], [64, 16, 4, 1], (shown, grids) => new DrawModel1(shown, grids));
        var model2 = AddGrids(studies[1], [4, 1], (shown, grids) => new DrawModel2(shown, grids));
        var model3 = AddChains(studies[2]);

        var (channels, truths) = (parameters.Experiment.Channels, parameters.Experiment.Truths());
        var view = new PosteriorView(
            fit.Estimates,
            [.. experiment.Conditions.Select(condition => condition.Name)],
            truths
        );
        Draw(
            new DrawExperiment(experiment.DrawingOfFit(Enumerable.Range(0, experiment.Conditions.Count)), view),
            synthetic
        );
        Draw(
            new DrawAutofluorescence(
                channels.Fluorescence,
                experiment.Cells.Control!.Stored.Cells,
                experiment.Cells.Autofluorescence
            ),
            synthetic
        );
        Draw(
            new DrawProjections(
                channels,
                [experiment.Cells.Control, .. experiment.Cells.Tubes.Select(tube => tube.Named())]
            ),
            synthetic
        );
        Draw(new DrawAlwaysOn(alwaysOn));
        Draw(new DrawLogPosteriors(abc, fit.Chains[0]), synthetic);

        var flows = fit.Likelihoods is StoredFlows stored ? AddFlowMeasures(stored, synthetic) : null;
        var spreads = graph.Make($"{Name}/spread", new IgnoreSpread(Cells: 500 * paper.Cells));
        var task = graph.AddTyped(
            Name,
            new ReportPaper(
                view,
                report,
                new(trajectories, alwaysOn),
                model1,
                model2,
                model3,
                abc,
                flows,
                spreads,
                _figures
            )
        );
        return new ResultFolder(Name, task, artifact => ReportPaper.Describe(artifact.ReadJson<Claim[]>("claims")));
    }

    private static string NameOf(Study study, int truth) => Invariant($"{Name}/{study.Name}/truth-{truth + 1}");

    /// <summary>What a flow costs, and how its posterior compares with the exact law's under the same prior.</summary>
    private FlowMeasures AddFlowMeasures(StoredFlows flows, bool synthetic)
    {
        var (parameters, conditions) = (experiment.Parameters, experiment.Conditions);
        var cost = graph.Make(
            $"{Name}/cost",
            new MeasureCost(
                parameters.Abc.ToPrecalibration(),
                conditions,
                flows,
                parameters.Mcmc.OfOneChain().ForFlows().Thinning
            )
        );
        var exact = new PosteriorPlan(graph, $"{Name}/exact", parameters, conditions);
        var both = new TwoPosteriors(
            [.. conditions.Select(condition => condition.ModelAndPrior())],
            experiment.Fit.Chains,
            exact.AddChains(exact.AddLaws(), count: 2)
        );
        Draw(new DrawExact(both, experiment.Units, parameters.Experiment.Truths()), synthetic);
        return new(cost, experiment.Fit.Chains[0], both);
    }

    private (ShownStudy Shown, StoredErrors Errors) AddFlow(Study study)
    {
        var flow = graph.Make(
            $"{Name}/{study.Name}",
            new Train(paper.Training, [study.Condition()], RoughFits: [], StressesTails: true)
        );
        var errors = graph.Make(
            $"{Name}/{study.Name}/accuracy",
            new MeasureFlow(study.Condition(), flow, paper.AccuracyCells)
        );
        StoredDataSet[] samples =
        [
            .. study
                .Truths()
                .Select(
                    (truth, number) =>
                        graph.Make(NameOf(study, number), new SynthesizeCells(study.Simulator, truth, paper.Cells))
                ),
        ];
        return (new(study.Simulator, study.Truths(), flow, samples), errors);
    }

    /// <param name="divisors">Each posterior is from the cells divided by one of these.</param>
    private GridStudy AddGrids(Study study, int[] divisors, Func<ShownStudy, StoredGrid[], DrawStudy> figure)
    {
        var (shown, errors) = AddFlow(study);
        StoredGrid[] grids =
        [
            .. shown.Samples.Select(
                (sample, number) =>
                    graph.Make(
                        NameOf(study, number),
                        new SumOnGrid(
                            study.Condition() with
                            {
                                Cells = sample.Cells,
                            },
                            shown.Flow,
                            [.. divisors.Select(divisor => paper.Cells / divisor)],
                            shown.Truths[number]
                        )
                    )
            ),
        ];
        Draw(figure(shown, grids));
        return new(errors, grids, study.Condition().Prior!);
    }

    private ChainStudy AddChains(Study study)
    {
        var (shown, errors) = AddFlow(study);
        PosteriorView[] fits =
        [
            .. shown.Samples.Select(
                (sample, number) =>
                {
                    var plan = new PosteriorPlan(
                        graph,
                        NameOf(study, number),
                        experiment.Parameters,
                        [study.Condition() with { Cells = sample.Cells }]
                    );
                    var fit = plan.Add(
                        plan.AddRefinement([new(shown.Flow, [0])], coversVaguerPrior: false),
                        new(new Units(PerHour: false, Calibrated: true)),
                        testsPrior: false
                    );
                    return new PosteriorView(
                        fit.Estimates,
                        [study.Name],
                        ModelLabels.ValuesOf(study.Simulator.Model(), study.Name, shown.Truths[number]).ToDictionary()
                    );
                }
            ),
        ];
        Draw(new DrawModel3(shown, fits));
        return new(errors, fits, paper.Xi);
    }

    /// <summary>Adds the next figure, in the paper's order.</summary>
    private void Draw(DrawFigure work, bool synthetic = true)
    {
        var name = Figures[_figures.Count];
        _figures.Add(
            graph.Make(
                $"{Name}/{name}",
                work with
                {
                    Synthetic = synthetic,
                    Print = new(name, paper.Figures.GetValueOrDefault(name) ?? new()),
                }
            )
        );
    }
}
