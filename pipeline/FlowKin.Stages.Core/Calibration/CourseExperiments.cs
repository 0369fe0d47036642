using FlowKin.Engine;
using FlowKin.Fitting.Courses;
using FlowKin.Kinetics;
using FlowKin.Kinetics.Courses;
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
/// Courses of eight samples from the forward simulator, each with one change of at least threefold or none, put through
/// the whole pipeline.
/// </summary>
internal static class CourseExperiments
{
    private const int Events = 5000;
    private const double DoublingHours = 1.5;

    private static readonly double[] Hours = [-0.5, 0, 0.5, 1, 1.5, 2.5, 4, 6];

    /// <summary>The courses take these in turn.</summary>
    private static readonly Change?[] Changes =
    [
        Change.Activation,
        Change.Inactivation,
        Change.Production,
        Change.Loss,
        null,
    ];

    public static IEnumerable<StoredCourseJudgement> Add(TaskGraph graph, ExperimentPlan given)
    {
        var settings = given.Parameters.Calibration;
        var isRelevant = given.Design.Any(condition => condition.IsCourse);
        var count = settings.CourseExperiments ?? (isRelevant ? settings.Datasets / 2 : 0);
        return Enumerable.Range(0, count).Select(index => AddCourse(graph, given, index));
    }

    private static StoredCourseJudgement AddCourse(TaskGraph graph, ExperimentPlan given, int index)
    {
        var name = Invariant($"course-{index + 1}");
        var change = Changes[index % Changes.Length];
        var switches = change is Change.Activation or Change.Inactivation || index % 2 == 0;
        var random = Rng.ForPiece(given.Parameters.Seed, ~index);
        var standIn = DrawStandIn(given.Parameters, change, switches, random);
        var parameters = RunOf(given.Parameters, name, standIn);

        var files = new SamplePlan(graph, parameters.Experiment, folder: null);
        var plan = new ExperimentPlan(graph, parameters, files, $" ({name})", given.FlowsInTime);
        var judge = new JudgeCourse(
            change,
            standIn.TruthOf(Condition, parameters.Experiment.Conditions[Condition]),
            new GrownSample(files.CellsBehind(FileOf(name, sample: 0)), plan.Cells.Tubes[0].Cleaned),
            plan.Fit.Conditions[0].Check,
            plan.Fit.Estimates
        );
        return graph.Make(name, judge);
    }

    private static string FileOf(string name, int sample) => Invariant($"{name}-{sample + 1}.fcs");

    private static StandInParameters DrawStandIn(RunParameters given, Change? change, bool switches, Rng random)
    {
        double DrawRate() => random.LogUniform(least: 0.3, most: 1.2);
        var rates = switches ? new Switching(Activation: DrawRate(), Inactivation: DrawRate()) : Switching.AlwaysOn;
        var fold = random.LogUniform(least: 3, most: 8);
        var rises = random.Below(2) == 0;
        var factor = rises ? fold : 1 / fold;
        var meanSignal = random.LogUniform(least: 20_000, most: 60_000);
        var growthRate = Math.Log(2) / DoublingHours;
        var beta = meanSignal / Xi * growthRate / rates.ActiveFraction;
        var after = new AfterParameters
        {
            LambdaAct = change == Change.Activation ? factor * rates.Activation : null,
            LambdaIna = change == Change.Inactivation ? factor * rates.Inactivation : null,
            Beta = change == Change.Production ? factor * beta : null,
            LossRate = change == Change.Loss ? (fold - 1) * growthRate : null,
            Delay = random.LogUniform(least: 0.05, most: 1.2),
            ResponseVariation = random.Uniform(low: 0.1, high: 0.5),
        };
        var before = switches
            ? TrueValues.Of(("lambda_act", rates.Activation), ("lambda_ina", rates.Inactivation))
            : new TrueValues();
        var truth = before with { After = change is null ? null : after };
        return new StandInParameters
        {
            Events = Events,
            Xi = Xi,
            Beta = beta,
            Model = new() { Gene = GeneThat(switches), Division = given.Model.Division },
            Sizes = true,
            Variation = random.Uniform(low: 0.1, high: 0.3),
            Brightness = 0.03,
            Conditions = new Dictionary<string, TrueValues> { [Condition] = truth },
        };
    }

    private static RunParameters RunOf(RunParameters given, string name, StandInParameters standIn)
    {
        TimedSampleParameters SampleAt(double hour, int sample) =>
            new() { Time = Invariant($"{hour}"), Files = [FileOf(name, sample)] };

        var course = new ConditionParameters { DoublingTime = DoublingHours, Samples = [.. Hours.Select(SampleAt)] };
        var experiment = SyntheticExperiment.Of(name, standIn) with
        {
            Conditions = new Dictionary<string, ConditionParameters> { [Condition] = course },
        };

        // Scatter is named, so that the courses can share their flows.
        var model = new ModelParameters { Division = given.Model.Division, Size = SizeSetting.Scatter };
        var run = new RunParameters
        {
            Experiment = experiment,
            Model = model,
            Training = given.Training,
            Mcmc = given.Mcmc,
        };
        return run.Settled();
    }
}

/// <summary>Sets the pipeline's answer for a course beside the truth.</summary>
internal sealed record JudgeCourse(
    Change? Change,
    Truth Truth,
    GrownSample First,
    StoredCheck Check,
    StoredEstimates Estimates
) : Work, IMakes<StoredCourseJudgement>
{
    public override string Stage => OptionalStages.Calibration;

    public override void Run(TaskContext context)
    {
        var answer = new GivenAnswer(Condition, Check.Read(context).Verdict, Estimates.Read(context));
        var volumes = First.Volumes(context);
        var delayHours = Truth.After?.Delay ?? 0;
        var switches = Truth.Model().Switches;
        var truth = new CourseTruth(Change, switches, Truth.Response(), delayHours, Truth.CycleHours(), volumes);
        context.WriteJson("judgement", truth.Judge(answer));
    }
}

internal sealed class StoredCourseJudgement : TypedInput
{
    public JudgedCourse Read(TaskContext context) => In(context).ReadJson<JudgedCourse>("judgement");
}
