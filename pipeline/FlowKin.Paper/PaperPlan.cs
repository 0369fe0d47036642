using FlowKin.Engine;
using FlowKin.Fitting.Estimates;
using FlowKin.Paper.Claims;
using FlowKin.Paper.Figures;
using FlowKin.Paper.Measures;
using FlowKin.Paper.Simulations;
using FlowKin.Stages;
using FlowKin.Stages.Calibration;
using FlowKin.Stages.Checks;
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
        var studies = Study.AllOf(paper);
        var trajectories = graph.Make($"{Name}/trajectories", new SynthesizeTrajectories());
        var alwaysOn = graph.Make($"{Name}/always-on", new SynthesizeAlwaysOn());
        var abc = experiment.SteadyFlows.JointAbc ?? experiment.SteadyFlows.AddJointAbc();
        var joint = experiment.Fit.Joint!;

        Draw(new DrawOverview(graph.Make($"{Name}/family", new SynthesizeFamily())));
        Draw(new DrawTrajectories(trajectories));
        var model1 = AddGrids(studies[0], divisors: [64, 16, 4, 1], (shown, grids) => new DrawModel1(shown, grids));
        var model2 = AddGrids(studies[1], divisors: [4, 1], (shown, grids) => new DrawModel2(shown, grids));
        var model3 = AddChains(studies[2]);
        var view = DrawTheExperiment(synthetic);
        Draw(new DrawAlwaysOn(alwaysOn));
        Draw(new DrawLogPosteriors(abc, joint.Chains[0]), synthetic);

        var flows = joint.Likelihoods is StoredFlows stored ? AddFlowMeasures(stored, joint, synthetic) : null;
        var spreads = graph.Make($"{Name}/spread", new IgnoreSpread(Cells: 500 * paper.Cells));
        var laws = new LawClaims(trajectories, alwaysOn);
        var task = graph.AddTyped(
            Name,
            new ReportPaper(view, report, laws, model1, model2, model3, abc, flows, spreads, _figures)
        );
        return new ResultFolder(Name, task, artifact => ReportPaper.Describe(artifact.ReadJson<Claim[]>("claims")));
    }

    private static string NameOf(Study study, int truth) => Invariant($"{Name}/{study.Name}/truth-{truth + 1}");

    private PosteriorView DrawTheExperiment(bool synthetic)
    {
        var settings = experiment.Parameters.Experiment;
        var channels = settings.Channels;
        var conditions = experiment.Fit.Conditions;
        var cells = experiment.Cells;
        string[] names = [.. conditions.Select(condition => condition.Course.Name)];
        var view = new PosteriorView(experiment.Fit.Estimates, names, settings.Truths());

        Draw(
            new DrawExperiment(new DrawFit(channels.Fluorescence, [.. conditions.Select(ShownTube.Of)]), view),
            synthetic
        );
        Draw(
            new DrawAutofluorescence(channels.Fluorescence, cells.Control!.Stored.Cells, cells.Autofluorescence),
            synthetic
        );
        Draw(new DrawProjections(channels, [cells.Control, .. cells.Tubes.Select(tube => tube.Named())]), synthetic);
        return view;
    }

    /// <summary>What a flow costs, and how its posterior compares with the exact law's under the same prior.</summary>
    private FlowMeasures AddFlowMeasures(StoredFlows flows, JointChains joint, bool synthetic)
    {
        var parameters = experiment.Parameters;
        var tubes = experiment.JointTubes;
        var thinning = parameters.Mcmc.OfOneChain().ForFlows().Thinning;
        var cost = graph.Make(
            $"{Name}/cost",
            new MeasureCost(parameters.Abc.ToPrecalibration(), tubes.Tubes, flows, thinning)
        );

        var exactPlan = new FitPlan(graph, $"{Name}/exact", parameters);
        var exact = exactPlan.AddJointChains(
            tubes,
            exactPlan.AddLaws(tubes, asFlows: flows),
            count: 2,
            testsPrior: false
        );
        var both = new TwoPosteriors([.. tubes.Tubes.Select(tube => tube.ModelAndPrior())], joint.Chains, exact.Chains);
        Draw(new DrawExact(both, experiment.Units, parameters.Experiment.Truths()), synthetic);
        return new FlowMeasures(cost, joint.Chains[0], both);
    }

    private (ShownStudy Shown, StoredErrors Errors) AddFlow(Study study)
    {
        var name = $"{Name}/{study.Name}";
        var flow = graph.Make(name, new Train(paper.Training, [study.Condition()], RoughFits: [], StressesTails: true));
        var errors = graph.Make($"{name}/accuracy", new MeasureFlow(study.Condition(), flow, paper.AccuracyCells));
        var truths = study.Truths();
        var samples = truths.Select(
            (truth, number) =>
                graph.Make(NameOf(study, number), new SynthesizeCells(study.Simulator, truth, paper.Cells))
        );
        return (new ShownStudy(study.Simulator, truths, flow, [.. samples]), errors);
    }

    /// <param name="divisors">Each posterior is from the cells divided by one of these.</param>
    private GridStudy AddGrids(Study study, int[] divisors, Func<ShownStudy, StoredGrid[], DrawStudy> figure)
    {
        var (shown, errors) = AddFlow(study);
        var cellCounts = Array.ConvertAll(divisors, divisor => paper.Cells / divisor);
        var grids = new StoredGrid[shown.Samples.Count];
        foreach (var (number, sample) in shown.Samples.Index())
        {
            var condition = study.Condition() with { Cells = sample.Cells };
            grids[number] = graph.Make(
                NameOf(study, number),
                new SumOnGrid(condition, shown.Flow, cellCounts, shown.Truths[number])
            );
        }

        Draw(figure(shown, grids));
        return new GridStudy(errors, grids, study.Condition().Prior!);
    }

    private ChainStudy AddChains(Study study)
    {
        var (shown, errors) = AddFlow(study);
        var amounts = new Amounts(new Units(PerHour: false, Calibrated: true));
        var fits = new PosteriorView[shown.Samples.Count];
        foreach (var (number, sample) in shown.Samples.Index())
        {
            var plan = new FitPlan(graph, NameOf(study, number), experiment.Parameters);
            var course = CourseSettings.Of(study.Condition() with { Cells = sample.Cells });
            ComparedCondition[] conditions = [new(course, plan.AddComparison(course))];
            var tubes = FitPlan.TubesOf(conditions);
            var flows = plan.AddJointRefinement(tubes, [new FirstFlow(shown.Flow, [0])], coversVaguerPrior: false);
            var chains = plan.AddJointChains(tubes, flows, experiment.Parameters.Mcmc.Chains, testsPrior: false);

            var truths = ModelLabels.ValuesOf(study.Simulator.Model(), study.Name, shown.Truths[number]).ToDictionary();
            fits[number] = new PosteriorView(plan.Add(conditions, chains, amounts).Estimates, [study.Name], truths);
        }

        Draw(new DrawModel3(shown, fits));
        return new ChainStudy(errors, fits, paper.Xi);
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
