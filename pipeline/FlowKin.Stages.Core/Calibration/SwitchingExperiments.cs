using FlowKin.Engine;
using FlowKin.Fitting.Comparing;
using FlowKin.Fitting.Estimates;
using FlowKin.Kinetics;
using FlowKin.Kinetics.Models;
using FlowKin.Kinetics.Synthetic;
using FlowKin.Numerics;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Planning;
using FlowKin.Stages.Samples;
using FlowKin.Stages.Stored;
using FlowKin.Summaries;
using static System.FormattableString;

namespace FlowKin.Stages.Calibration;

/// <summary>Experiments of one condition whose cells have sizes, lasting differences and dark cells, each put through the whole pipeline.</summary>
internal static class SwitchingExperiments
{
    public const int Events = 50_000;

    private const string Condition = "gene";
    private const double Xi = 0.0533;

    public static IEnumerable<StoredJudgement> Add(TaskGraph graph, RunParameters given)
    {
        var count = given.Calibration.SwitchingExperiments
            ?? (
                given.Model.Likelihood == LikelihoodChoice.Exact
                && given.Experiment.Conditions.Values.Any(own => !own.IsCourse())
                    ? given.Calibration.Datasets
                    : 0
            );
        return Enumerable
            .Range(0, count)
            .Select(index =>
            {
                var (kind, name) = ((GeneKind)(index % 3), Invariant($"cells-{index + 1}"));
                var parameters = Draw(given, name, kind, Rng.ForPiece(given.Seed, index));
                var files = new SamplePlan(graph, parameters.Experiment, folder: null);
                var plan = new ExperimentPlan(graph, parameters, files, $" ({name})");
                var standIn = parameters.Experiment.StandIn!;
                return graph.Make(
                    name,
                    new JudgeExperiment(
                        kind,
                        standIn.TruthOf(Condition, parameters.Experiment.Conditions[Condition]),
                        files.CellsBehind($"{name}.fcs"),
                        plan.Cells.Tubes[0].Cleaned,
                        plan.Cells.Tubes[0].Division,
                        plan.Fit.Conditions[0].Check,
                        plan.Fit.Estimates
                    )
                );
            });
    }

    public static string KeyOf(DerivedQuantity quantity) =>
        QuantityLabel.KeyOf(Condition, quantity.Name, quantity.IsShared);

    private static RunParameters Draw(RunParameters given, string name, GeneKind kind, Rng random)
    {
        double Between(double least, double most) => Math.Exp(random.Uniform(Math.Log(least), Math.Log(most)));
        var (faster, ratio) = (Between(0.25, 1.5), Between(0.25, 4));
        var rates = kind switch
        {
            GeneKind.AlwaysOn => Switching.AlwaysOn,
            GeneKind.Slow => new Switching(faster * Math.Min(ratio, 1), faster / Math.Max(ratio, 1)),
            _ => new Switching(Between(0.3, 3), Between(5, 50)),
        };
        var truth =
            kind == GeneKind.AlwaysOn
                ? new TrueValues()
                : TrueValues.Of(("lambda_act", rates.Activation), ("lambda_ina", rates.Inactivation));
        var shapes = Enum.GetValues<VariationShape>();
        var standIn = new StandInParameters
        {
            Events = Events,
            Xi = Xi,

            // A mean signal of 3 to 30 times the autofluorescence.
            Beta = Between(4500, 45_000) / Xi * Math.Log(2) / rates.ActiveFraction,
            Model = new()
            {
                Gene = kind == GeneKind.AlwaysOn ? "always-on" : Genes.Default.Name,
                Division = given.Model.Division,
            },
            Sizes = true,
            Variation = random.Uniform(0, 0.6),
            VariationShape = shapes[random.Below(shapes.Length)],
            DarkCells = random.Uniform(0, 0.03),
            Conditions = new Dictionary<string, TrueValues> { [Condition] = truth },
        };
        var experiment = ForwardExperiments.OfOneCondition(name, Condition, standIn);
        experiment = experiment with { Channels = experiment.Channels with { Granularity = "SSC-A" } };
        return new RunParameters
        {
            Experiment = experiment,
            Model = given.Model with { HalfLife = null },
            Training = given.Training,
            Refine = given.Refine,
            Mcmc = given.Mcmc,
        };
    }
}

/// <summary>Sets the pipeline's answer beside the truth. Amounts are those of a cell of the mean kept volume, and the variation includes scatter's error as a measure of size.</summary>
internal sealed record JudgeExperiment(
    GeneKind Kind,
    Truth Truth,
    StoredStandIn Cells,
    StoredSample Sample,
    StoredDivision? Division,
    StoredCheck Check,
    StoredEstimates Estimates
) : Work, IMakes<StoredJudgement>
{
    public override string Stage => OptionalStages.Calibration;

    public override void Run(TaskContext context)
    {
        var (fates, estimates, comparison) = (
            Sample.Events(context).Shared<string>("fate"),
            Estimates.Read(context),
            Check.Read(context).Verdict
        );
        double[] volumes = [.. Cells.Volumes(context).Where((_, row) => fates[row] == "kept")];
        var kinetics = Truth.Model().Kinetics(Truth.Parameters);
        var truths = SizedTruth.Of(kinetics, Truth.Cells, volumes, Division?.Sizes(context));
        JudgedClaim[] claims =
        [
            .. truths
                .Where(own => estimates.ContainsKey(SwitchingExperiments.KeyOf(own.Quantity)))
                .Select(own => new JudgedClaim(
                    own.Quantity.Name,
                    own.Value,
                    estimates[SwitchingExperiments.KeyOf(own.Quantity)]
                )),
        ];
        var lag = comparison.LagOfBestRival();
        context.WriteJson(
            "judgement",
            new JudgedExperiment(Kind, kinetics.Switching, Truth.Cells, comparison.Switching, lag, claims)
        );
    }
}

internal sealed class StoredJudgement : TypedInput
{
    public JudgedExperiment Read(TaskContext context) => In(context).ReadJson<JudgedExperiment>("judgement");
}
