using FlowKin.Engine;
using FlowKin.Stages.Checks;
using FlowKin.Stages.Figures;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Paper.Claims;
using FlowKin.Stages.Paper.Figures;
using FlowKin.Stages.Paper.Measures;
using FlowKin.Stages.Paper.Simulations;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Planning;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Paper;

/// <summary>The tasks that rebuild the paper: its three simulated models, its figures and its claims.</summary>
internal sealed class PaperPlan(TaskGraph graph, PaperParameters paper, ExperimentPlan experiment)
{
    public const string Name = "paper";

    private readonly List<TaskNode> _figures = [];

    public static IReadOnlyList<string> Figures { get; } = ["fig1", "fig2", "fig3", "fig4", "fig5", "fig6", "figS1", "figS2", "figS3", "figS4"];

    /// <param name="report">The experiment's.</param>
    public ResultFolder Add(TaskNode report, bool synthetic)
    {
        var parameters = experiment.Parameters;
        var studies = Study.AllOf(paper);
        var shared = new Inputs
        {
            ["trajectories"] = graph.Add($"{Name}/trajectories", new SynthesizeTrajectories()),
            ["always on"] = graph.Add($"{Name}/always-on", new SynthesizeAlwaysOn()),
            ["abc"] = experiment.JointAbc ?? experiment.AddJointAbc(),
            ["chain"] = experiment.Posterior.Chains[0],
            ["estimates"] = experiment.Posterior.Estimates,
        };
        Inputs Only(params string[] roles) => roles.Aggregate(new Inputs(), (inputs, role) => inputs.With(role, shared[role]));

        Draw(new DrawOverview(), new Inputs { ["family"] = graph.Add($"{Name}/family", new SynthesizeFamily()) });
        Draw(new DrawTrajectories(), Only("trajectories"));
        var measures = studies.Index().Aggregate(new Inputs(), (all, study) => all.With(AddStudy(study.Item, study.Index)));

        var (channels, truths) = (parameters.Experiment.Channels, ResultPlan.Truths(parameters.Experiment));
        ConditionSettings[] conditions = [.. experiment.Conditions.Select(condition => condition.Settings)];
        int[] everyone = [.. Enumerable.Range(0, conditions.Length)];
        Draw(new DrawExperiment(new DrawFit(channels.Fluorescence, conditions, everyone), experiment.Units, truths), ResultPlan.FitInputs(experiment, everyone).With(Only("estimates")), synthetic);
        Draw(new DrawAutofluorescence(channels.Fluorescence), ResultPlan.ControlInputs(experiment), synthetic);
        Draw(new DrawProjections(channels, [.. experiment.Samples.Select(sample => sample.Name)]), new Inputs().WithEach("sample", experiment.Samples.Select(sample => sample.Task)), synthetic);
        Draw(new DrawAlwaysOn(), Only("always on"));
        Draw(new DrawLogPosteriors(), Only("abc", "chain"), synthetic);

        var cost = graph.Add(
            $"{Name}/cost",
            new MeasureCost(parameters.Abc.ToPrecalibration(), conditions, parameters.Mcmc.Thinning),
            ConditionPlan.All(experiment.Conditions, condition => condition.ForFitting).With("flows", experiment.Posterior.Flows));
        var task = graph.Add(
            Name,
            new ReportPaper([.. conditions.Select(condition => condition.Name)], truths, studies[2].Simulator, studies[2].Truths()),
            shared.With(measures).With("cost", cost).With("experiment", report).WithEach("figure", _figures));
        return new ResultFolder(Name, task, artifact => ReportPaper.Describe(artifact.ReadJson<Claim[]>("claims")));
    }

    /// <summary>Returns what its claims are judged from.</summary>
    private Inputs AddStudy(Study study, int index)
    {
        var (condition, truths) = (study.Condition(), study.Truths());
        var flow = graph.Add($"{Name}/{study.Name}", new Train(paper.Training, [condition], StressesTails: true));
        var accuracy = graph.Add($"{Name}/{study.Name}/accuracy", new MeasureFlow(condition, paper.AccuracyCells), new Inputs { ["flow"] = flow });
        string NameOf(int truth) => FormattableString.Invariant($"{Name}/{study.Name}/truth-{truth + 1}");
        TaskNode[] samples = [.. truths.Select((truth, number) => graph.Add(NameOf(number), new SynthesizeCells(study.Simulator, truth, paper.Cells)))];

        int[] sizes = index == 0 ? [paper.Cells / 64, paper.Cells / 16, paper.Cells / 4, paper.Cells] : [paper.Cells / 4, paper.Cells];
        TaskNode[] fits = [.. samples.Select((sample, number) => index < 2
            ? graph.Add(NameOf(number), new SumOnGrid(condition, sizes, truths[number]), new Inputs { ["flow"] = flow, ["cells"] = SamplePlan.CellsOf(sample) })
            : PosteriorPlan.Add(
                graph, NameOf(number), experiment.Parameters, [new(condition, [], SamplePlan.CellsOf(sample))], [new(flow, [0])], new(new Units(PerHour: false, Calibrated: true), TestsPrior: false)).Estimates)];

        DrawStudy figure = index switch { 0 => new DrawModel1(study.Simulator, truths), 1 => new DrawModel2(study.Simulator, truths), _ => new DrawModel3(study.Simulator, truths) };
        Draw(figure, new Inputs { ["flow"] = flow }.WithEach("sample", samples).WithEach("fit", fits));
        return new Inputs { [Roles.Numbered("accuracy", index)] = accuracy }.WithEach($"{study.Name} fit", fits);
    }

    /// <summary>Adds the next figure, in the paper's order.</summary>
    private void Draw(DrawFigure work, Inputs inputs, bool synthetic = true)
    {
        var name = Figures[_figures.Count];
        _figures.Add(graph.Add($"{Name}/{name}", work with { Synthetic = synthetic, Print = new(name, paper.Figures.GetValueOrDefault(name) ?? new()) }, inputs));
    }
}
