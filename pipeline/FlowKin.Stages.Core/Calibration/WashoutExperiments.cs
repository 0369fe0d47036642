using FlowKin.Engine;
using FlowKin.Fitting.Courses;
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
/// Courses of twelve samples from the forward simulator, with two lengths of pulse, put through the whole pipeline
/// under the default model.
/// </summary>
internal static class WashoutExperiments
{
    private const int Events = 3500;
    private const double DoublingHours = 18;

    /// <summary>In days: untreated at both ends, during the longer pulse, and after each of the two.</summary>
    private static readonly (double Time, double Washout)[] Design =
    [
        (0, 0),
        (16, 0),
        (1, 5),
        (2, 5),
        (3, 5),
        (5, 5),
        (4, 2),
        (8, 2),
        (16, 2),
        (7, 5),
        (11, 5),
        (16, 5),
    ];

    public static IEnumerable<StoredWashoutJudgement> Add(TaskGraph graph, RunParameters given)
    {
        var isRelevant = NamedSample.AllOf(given.Experiment).Any(sample => sample.Washout > 0);
        var count = given.Calibration.WashoutExperiments ?? (isRelevant ? given.Calibration.Datasets / 2 : 0);
        return Enumerable.Range(0, count).Select(index => AddCourse(graph, given, index));
    }

    private static StoredWashoutJudgement AddCourse(TaskGraph graph, RunParameters given, int index)
    {
        var name = Invariant($"washout-{index + 1}");
        var scenario = Scenario.Of(index);
        var standIn = DrawStandIn(scenario, Rng.ForPiece(given.Seed + 2, index));
        var experiment = ExperimentOf(name, standIn, scenario.HasControl);

        var files = new SamplePlan(graph, experiment, folder: null);
        var plan = new ExperimentPlan(graph, RunUnderDefaults(given, experiment), files, $" ({name})");
        GrownSample Grown(Tube tube) => new(files.CellsBehind(tube.Sample.Sample.Files[0]), tube.Cleaned);
        var judge = new JudgeWashout(
            name,
            scenario.Kind,
            scenario.HasControl,
            standIn.TruthOf(Condition, experiment.Conditions[Condition]),
            [.. plan.Cells.Tubes.Select(Grown)],
            plan.Fit.Conditions[0].Check,
            plan.Fit.Estimates
        );
        return graph.Make(name, judge);
    }

    private static ExperimentParameters ExperimentOf(string name, StandInParameters standIn, bool hasControl)
    {
        TimedSampleParameters SampleAt((double Time, double Washout) days, int sample) =>
            new()
            {
                Time = Invariant($"{days.Time} d"),
                Washout = Invariant($"{days.Washout} d"),
                Files = [Invariant($"{name}-{sample + 1}.fcs")],
            };

        var course = new ConditionParameters { DoublingTime = DoublingHours, Samples = [.. Design.Select(SampleAt)] };
        var experiment = SyntheticExperiment.Of(name, standIn) with
        {
            Conditions = new Dictionary<string, ConditionParameters> { [Condition] = course },
        };
        return hasControl ? experiment : experiment with { Control = null, Beads = null };
    }

    private static StandInParameters DrawStandIn(Scenario scenario, Rng random)
    {
        var switches = WashoutStudy.Switches(scenario.Kind);
        var beta = DrawActiveProduction(random) / DoublingHours;
        var response = new AfterParameters
        {
            Delay = random.LogUniform(least: 3, most: 24),
            WashoutDelay = random.LogUniform(least: 3, most: 24),
            ResponseVariation = random.Uniform(low: 0.1, high: 0.5),
        };
        var truth = switches
            ? DrawSilencing(scenario, response, random)
            : DrawDimming(scenario, response, beta, random);
        return new StandInParameters
        {
            Events = Events,
            Xi = Xi,
            Beta = beta,
            Model = new() { Gene = scenario.Leaks ? "leaky" : GeneThat(switches) },
            Sizes = true,
            Variation = random.Uniform(low: 0.1, high: 0.4),
            DarkCells = random.Uniform(low: 0, high: 0.02),
            Brightness = 0.03,
            RateSpread = scenario.RatesDiffer ? 0.2 : 0,
            Conditions = new Dictionary<string, TrueValues> { [Condition] = truth },
        };
    }

    /// <summary>A gene that is active 83–97% of the time, until the treatment turns it off.</summary>
    private static TrueValues DrawSilencing(Scenario scenario, AfterParameters response, Rng random)
    {
        var activation = random.LogUniform(least: 0.1, most: 0.8);
        var silentOdds = random.LogUniform(least: 0.03, most: 0.2);
        List<(string, double)> before = [("lambda_act", activation), ("lambda_ina", silentOdds * activation)];
        if (scenario.Leaks)
        {
            before.Add(("leak", random.LogUniform(least: 0.005, most: 0.03)));
        }

        var locks = scenario.Kind == WashoutKind.Memory;
        var after = response with
        {
            LambdaIna = random.LogUniform(least: 1, most: 10),
            LambdaLock = locks ? random.LogUniform(least: 0.03, most: 0.4) : 0,
        };
        var lockingFromActive = locks ? random.LogUniform(least: 0.001, most: 0.01) : 0;
        return TrueValues.Of([.. before]) with { LambdaLock = lockingFromActive, After = after };
    }

    /// <summary>An always-on gene whose production falls, which is what silencing is most easily taken for.</summary>
    private static TrueValues DrawDimming(Scenario scenario, AfterParameters response, double beta, Rng random)
    {
        var dimming = new TrueValues { After = response with { Beta = beta / random.LogUniform(least: 3, most: 30) } };
        if (scenario.Kind == WashoutKind.Graded)
        {
            return dimming;
        }

        var secondStrain = DrawSecondStrain(brightest: 1, random) with { Responds = random.Below(2) == 0 };
        return dimming with { SecondStrain = secondStrain };
    }

    /// <summary>The kind and the complications of one course. Their periods differ, so that all of them meet.</summary>
    private sealed record Scenario(WashoutKind Kind, bool RatesDiffer, bool HasControl, bool Leaks)
    {
        public static Scenario Of(int index)
        {
            var kinds = Enum.GetValues<WashoutKind>();
            var (round, place) = Math.DivRem(index, kinds.Length);
            return new Scenario(
                kinds[place],
                RatesDiffer: (round + place) % 2 == 1,
                HasControl: index % 3 != 2,
                Leaks: WashoutStudy.Switches(kinds[place]) && (index % 5 is 1 or 3)
            );
        }
    }
}

/// <summary>Sets the pipeline's answer for a course with wash-outs beside the truth.</summary>
/// <param name="Samples">In the order of the fit.</param>
internal sealed record JudgeWashout(
    string Name,
    WashoutKind Kind,
    bool HasControl,
    Truth Truth,
    IReadOnlyList<GrownSample> Samples,
    StoredCheck Check,
    StoredEstimates Estimates
) : Work, IMakes<StoredWashoutJudgement>
{
    public override string Stage => OptionalStages.Calibration;

    public override void Run(TaskContext context)
    {
        var answer = new GivenAnswer(Condition, Check.Read(context).Verdict, Estimates.Read(context));
        var truth = new WashoutTruth(
            Kind,
            Truth.WellAt(hour: 0, washout: null, Xi),
            Truth.Delays(),
            Truth.CycleHours(),
            HasControl,
            Samples[0].Volumes(context),
            Locked: [.. Samples.Select(sample => sample.Volumes(context).Kept(sample.Cells.Locked(context)))]
        );
        context.WriteJson("judgement", truth.Judge(Name, answer));
    }
}

internal sealed class StoredWashoutJudgement : TypedInput
{
    public JudgedWashout Read(TaskContext context) => In(context).ReadJson<JudgedWashout>("judgement");
}
