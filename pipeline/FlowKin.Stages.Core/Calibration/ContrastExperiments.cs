using FlowKin.Engine;
using FlowKin.Fitting.Contrasts;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;
using FlowKin.Stages.Checks;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Planning;
using FlowKin.Summaries;
using static System.FormattableString;

namespace FlowKin.Stages.Calibration;

/// <summary>Experiments with a baseline, its equal and its double, each in three replicates that differ by 10%, put through the whole pipeline.</summary>
internal static class ContrastExperiments
{
    private const int Events = 5000,
        Replicates = 3;
    private const double Xi = 0.0533;
    private const string Baseline = "baseline";

    public static IEnumerable<StoredComparison> Add(TaskGraph graph, RunParameters given)
    {
        var count = given.Calibration.ContrastExperiments
            ?? (
                given.Experiment.Baseline is not null && given.Model.Likelihood == LikelihoodChoice.Exact
                    ? given.Calibration.Datasets
                    : 0
            );
        return Enumerable
            .Range(0, count)
            .Select(index =>
            {
                var parameters = Draw(
                    given,
                    Invariant($"replicates-{index + 1}"),
                    switches: index % 2 == 0,
                    Rng.ForPiece(given.Seed + 1, index)
                );
                return new ExperimentPlan(
                    graph,
                    parameters,
                    new SamplePlan(graph, parameters.Experiment, folder: null),
                    $" ({parameters.Experiment.Name})"
                ).Comparison!;
            });
    }

    /// <summary>A gene that switches doubles its active fraction, and one that is always on its production.</summary>
    private static RunParameters Draw(RunParameters given, string name, bool switches, Rng random)
    {
        double Between(double least, double most) => Math.Exp(random.Uniform(Math.Log(least), Math.Log(most)));
        var (active, inactivation) = (switches ? Between(0.1, 0.3) : 1, Between(0.5, 10));
        var beta = Between(4500, 45_000) / Xi * Math.Log(2) / active;
        TrueValues Times(double fold) =>
            switches
                ? TrueValues.Of(
                    ("lambda_act", inactivation * fold * active / (1 - (fold * active))),
                    ("lambda_ina", inactivation)
                )
                : TrueValues.Of(("beta", fold * beta));
        var standIn = new StandInParameters
        {
            Events = Events,
            Xi = Xi,
            Beta = beta,
            Model = new() { Gene = switches ? Genes.Default.Name : "always-on", Division = given.Model.Division },
            Sizes = true,
            Variation = random.Uniform(0.1, 0.4),
            Brightness = 0.1,
            Conditions = new Dictionary<string, TrueValues>
            {
                [Baseline] = Times(1),
                [ContrastStudy.Equal] = Times(1),
                [ContrastStudy.Twofold] = Times(2),
            },
        };
        var experiment = ForwardExperiments.OfOneCondition(name, Baseline, standIn);
        experiment = experiment with
        {
            Channels = experiment.Channels with { Granularity = "SSC-A" },
            Conditions = standIn.Conditions.Keys.ToDictionary(
                key => key,
                key => new ConditionParameters
                {
                    Files =
                    [
                        .. Enumerable.Range(1, Replicates).Select(number => Invariant($"{name}-{key}-{number}.fcs")),
                    ],
                }
            ),
            Baseline = Baseline,
            Replicates = given.Experiment.Replicates,
        };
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
