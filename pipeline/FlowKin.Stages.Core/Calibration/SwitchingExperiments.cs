using FlowKin.Engine;
using FlowKin.Fitting.Comparing;
using FlowKin.Kinetics;
using FlowKin.Kinetics.Synthetic;
using FlowKin.Numerics;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Planning;
using FlowKin.Stages.Samples;
using FlowKin.Stages.Stored;
using FlowKin.Summaries;
using static System.FormattableString;
using static FlowKin.Stages.Calibration.SyntheticExperiment;

namespace FlowKin.Stages.Calibration;

/// <summary>
/// Experiments of one condition whose cells have sizes, lasting differences and dark cells, each put through the whole
/// pipeline.
/// </summary>
internal static class SwitchingExperiments
{
    public const int Events = 50_000;

    public static IEnumerable<StoredJudgement> Add(TaskGraph graph, RunParameters given)
    {
        var hasTubes = given.Experiment.Conditions.Values.Any(condition => !condition.IsCourse());
        var isRelevant = hasTubes && given.LikelihoodOfTubes() == LikelihoodChoice.Exact;
        var count = given.Calibration.SwitchingExperiments ?? (isRelevant ? given.Calibration.Datasets : 0);
        return Enumerable.Range(0, count).Select(index => AddExperiment(graph, given, index));
    }

    private static StoredJudgement AddExperiment(TaskGraph graph, RunParameters given, int index)
    {
        var name = Invariant($"cells-{index + 1}");
        var kinds = Enum.GetValues<GeneKind>();
        var kind = kinds[index % kinds.Length];
        var standIn = DrawStandIn(given, kind, Rng.ForPiece(given.Seed, index));
        var experiment = SyntheticExperiment.Of(name, standIn);
        var parameters = RunLike(given, experiment, given.Model with { HalfLife = null });

        var files = new SamplePlan(graph, experiment, folder: null);
        var plan = new ExperimentPlan(graph, parameters, files, $" ({name})");
        var judge = new JudgeExperiment(
            kind,
            standIn.TruthOf(Condition, experiment.Conditions[Condition]),
            new GrownSample(files.CellsBehind($"{name}.fcs"), plan.Cells.Tubes[0].Cleaned),
            plan.Cells.Tubes[0].Division,
            plan.Fit.Conditions[0].Check,
            plan.Fit.Estimates
        );
        return graph.Make(name, judge);
    }

    private static StandInParameters DrawStandIn(RunParameters given, GeneKind kind, Rng random)
    {
        var rates = DrawRates(kind, random);
        var switches = kind != GeneKind.AlwaysOn;
        var truth = switches
            ? TrueValues.Of(("lambda_act", rates.Activation), ("lambda_ina", rates.Inactivation))
            : new TrueValues();

        // From 3 to 30 times the autofluorescence.
        var meanSignal = random.LogUniform(least: 4500, most: 45_000);
        var shapes = Enum.GetValues<VariationShape>();
        return new StandInParameters
        {
            Events = Events,
            Xi = Xi,
            Beta = meanSignal / Xi * Math.Log(2) / rates.ActiveFraction,
            Model = new() { Gene = GeneThat(switches), Division = given.Model.Division },
            Sizes = true,
            Variation = random.Uniform(low: 0, high: 0.6),
            VariationShape = shapes[random.Below(shapes.Length)],
            DarkCells = random.Uniform(low: 0, high: 0.03),
            Conditions = new Dictionary<string, TrueValues> { [Condition] = truth },
        };
    }

    private static Switching DrawRates(GeneKind kind, Rng random)
    {
        var fasterRate = random.LogUniform(least: 0.25, most: 1.5);
        var activeOdds = random.LogUniform(least: 0.25, most: 4);
        return kind switch
        {
            GeneKind.AlwaysOn => Switching.AlwaysOn,
            GeneKind.Slow => new Switching(
                Activation: fasterRate * Math.Min(activeOdds, 1),
                Inactivation: fasterRate / Math.Max(activeOdds, 1)
            ),
            _ => new Switching(
                Activation: random.LogUniform(least: 0.3, most: 3),
                Inactivation: random.LogUniform(least: 5, most: 50)
            ),
        };
    }
}

/// <summary>Sets the pipeline's answer for a tube beside the truth.</summary>
internal sealed record JudgeExperiment(
    GeneKind Kind,
    Truth Truth,
    GrownSample Sample,
    StoredDivision? Division,
    StoredCheck Check,
    StoredEstimates Estimates
) : Work, IMakes<StoredJudgement>
{
    public override string Stage => OptionalStages.Calibration;

    public override void Run(TaskContext context)
    {
        var answer = new GivenAnswer(Condition, Check.Read(context).Verdict, Estimates.Read(context));
        var volumes = Sample.Volumes(context);
        var kinetics = Truth.Model().Kinetics(Truth.Parameters);
        var truth = new TubeTruth(Kind, kinetics, Truth.Cells, volumes);
        context.WriteJson("judgement", truth.Judge(answer, Division?.Sizes(context)));
    }
}

internal sealed class StoredJudgement : TypedInput
{
    public JudgedExperiment Read(TaskContext context) => In(context).ReadJson<JudgedExperiment>("judgement");
}
