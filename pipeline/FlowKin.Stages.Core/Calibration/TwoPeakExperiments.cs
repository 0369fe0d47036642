using FlowKin.Engine;
using FlowKin.Fitting.Comparing;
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
/// Steady tubes with two peaks, read on a log amplifier beside a control of another background, and put through the
/// whole pipeline under the default model.
/// </summary>
internal static class TwoPeakExperiments
{
    private const int Events = 20_000;

    public static IEnumerable<StoredTwoPeakJudgement> Add(TaskGraph graph, RunParameters given) =>
        Enumerable.Range(0, given.Calibration.TwoPeakExperiments).Select(index => AddTube(graph, given, index));

    private static StoredTwoPeakJudgement AddTube(TaskGraph graph, RunParameters given, int index)
    {
        var name = Invariant($"peaks-{index + 1}");
        var kinds = Enum.GetValues<TwoPeakKind>();
        var kind = kinds[index % kinds.Length];
        var standIn = DrawStandIn(kind, Rng.ForPiece(given.Seed + 3, index));
        var experiment = SyntheticExperiment.Of(name, standIn);

        var files = new SamplePlan(graph, experiment, folder: null);
        var plan = new ExperimentPlan(graph, RunUnderDefaults(given, experiment), files, $" ({name})");
        var tube = plan.Cells.Tubes[0];
        var judge = new JudgeTwoPeaks(
            name,
            kind,
            standIn.TruthOf(Condition, experiment.Conditions[Condition]),
            standIn.LogAmplifier!.FloorShare,
            new GrownSample(files.CellsBehind($"{name}.fcs"), tube.Cleaned),
            tube.Division,
            plan.Fit.Conditions[0].Check,
            plan.Fit.Estimates
        );
        return graph.Make(name, judge);
    }

    private static StandInParameters DrawStandIn(TwoPeakKind kind, Rng random)
    {
        double DrawRate() => random.LogUniform(least: 0.05, most: 0.3);
        var switches = kind == TwoPeakKind.Switching;
        var truth = switches
            ? TrueValues.Of(("lambda_act", DrawRate()), ("lambda_ina", DrawRate()))
            : new TrueValues { SecondStrain = DrawSecondStrain(brightest: 0.3, random) };
        return new StandInParameters
        {
            Events = Events,
            Xi = Xi,
            Beta = DrawActiveProduction(random),
            Model = new() { Gene = GeneThat(switches) },
            Sizes = true,
            Variation = random.Uniform(low: 0.1, high: 0.4),
            DarkCells = random.Uniform(low: 0, high: 0.02),
            BackgroundFactor = random.LogUniform(least: 0.7, most: 1.5),
            LogAmplifier = new() { FloorShare = random.Uniform(low: 0, high: 0.2) },
            Conditions = new Dictionary<string, TrueValues> { [Condition] = truth },
        };
    }
}

/// <summary>Sets the pipeline's answer for a tube with two peaks beside the truth.</summary>
/// <param name="FloorShare">That which the amplifier was set for.</param>
internal sealed record JudgeTwoPeaks(
    string Name,
    TwoPeakKind Kind,
    Truth Truth,
    double FloorShare,
    GrownSample Sample,
    StoredDivision? Division,
    StoredCheck Check,
    StoredEstimates Estimates
) : Work, IMakes<StoredTwoPeakJudgement>
{
    public override string Stage => OptionalStages.Calibration;

    public override void Run(TaskContext context)
    {
        var answer = new GivenAnswer(Condition, Check.Read(context).Verdict, Estimates.Read(context));
        var well = Truth.WellAt(hour: 0, washout: null, Xi);
        var volumes = Sample.Volumes(context);
        var recorded = Sample.Cleaned.Events(context).Shared<double>(ChannelKeys.Fluorescence);
        var truth = new TwoPeakTruth(Kind, well, volumes, volumes.Kept(recorded), well.FloorHolding(FloorShare));
        context.WriteJson("judgement", truth.Judge(Name, answer, Division?.Sizes(context)));
    }
}

internal sealed class StoredTwoPeakJudgement : TypedInput
{
    public JudgedTwoPeaks Read(TaskContext context) => In(context).ReadJson<JudgedTwoPeaks>("judgement");
}
