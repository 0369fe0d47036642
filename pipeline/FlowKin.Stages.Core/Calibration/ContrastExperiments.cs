using FlowKin.Engine;
using FlowKin.Fitting.Contrasts;
using FlowKin.Numerics;
using FlowKin.Stages.Checks;
using FlowKin.Stages.Parameters;
using FlowKin.Summaries;
using static System.FormattableString;
using static FlowKin.Stages.Calibration.SyntheticExperiment;

namespace FlowKin.Stages.Calibration;

/// <summary>
/// Experiments with a baseline, its equal and its double, each in three replicates that differ by 10%, put through the
/// whole pipeline.
/// </summary>
internal static class ContrastExperiments
{
    private const int Events = 5000;
    private const int Replicates = 3;
    private const string Baseline = "baseline";

    public static IEnumerable<StoredComparison> Add(TaskGraph graph, RunParameters given)
    {
        var isRelevant = given.Experiment.Baseline is not null && given.LikelihoodOfTubes() == LikelihoodChoice.Exact;
        var count = given.Calibration.ContrastExperiments ?? (isRelevant ? given.Calibration.Datasets : 0);
        return Enumerable.Range(0, count).Select(index => AddExperiment(graph, given, index));
    }

    private static StoredComparison AddExperiment(TaskGraph graph, RunParameters given, int index)
    {
        var name = Invariant($"replicates-{index + 1}");
        var standIn = DrawStandIn(given, switches: index % 2 == 0, Rng.ForPiece(given.Seed + 1, index));
        var conditions = standIn.Conditions.Keys.ToDictionary(
            condition => condition,
            condition => InReplicates(name, condition)
        );
        var experiment = SyntheticExperiment.Of(name, standIn) with
        {
            Conditions = conditions,
            Baseline = Baseline,
            Replicates = given.Experiment.Replicates,
        };
        var parameters = RunLike(given, experiment, given.Model with { HalfLife = null });
        return Plan(graph, parameters).Comparison!;
    }

    private static ConditionParameters InReplicates(string experiment, string condition)
    {
        var numbers = Enumerable.Range(1, Replicates);
        var files = numbers.Select(number => Invariant($"{experiment}-{condition}-{number}.fcs"));
        return new ConditionParameters { Files = [.. files] };
    }

    /// <summary>A gene that switches doubles its active fraction, and one that is always on its production.</summary>
    private static StandInParameters DrawStandIn(RunParameters given, bool switches, Rng random)
    {
        var activeFraction = switches ? random.LogUniform(least: 0.1, most: 0.3) : 1;
        var inactivation = random.LogUniform(least: 0.5, most: 10);
        var meanSignal = random.LogUniform(least: 4500, most: 45_000);
        var beta = meanSignal / Xi * Math.Log(2) / activeFraction;
        TrueValues TruthAt(double fold)
        {
            if (!switches)
            {
                return TrueValues.Of(("beta", fold * beta));
            }

            var activation = inactivation * fold * activeFraction / (1 - (fold * activeFraction));
            return TrueValues.Of(("lambda_act", activation), ("lambda_ina", inactivation));
        }

        return new StandInParameters
        {
            Events = Events,
            Xi = Xi,
            Beta = beta,
            Model = new() { Gene = GeneThat(switches), Division = given.Model.Division },
            Sizes = true,
            Variation = random.Uniform(low: 0.1, high: 0.4),
            Brightness = 0.1,
            Conditions = new Dictionary<string, TrueValues>
            {
                [Baseline] = TruthAt(fold: 1),
                [ContrastStudy.Equal] = TruthAt(fold: 1),
                [ContrastStudy.Twofold] = TruthAt(fold: 2),
            },
        };
    }
}
