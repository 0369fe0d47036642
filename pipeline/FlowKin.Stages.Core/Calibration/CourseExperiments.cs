using FlowKin.Engine;
using FlowKin.Fitting.Comparing;
using FlowKin.Fitting.Courses;
using FlowKin.Kinetics;
using FlowKin.Kinetics.Courses;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Planning;
using FlowKin.Stages.Samples;
using FlowKin.Stages.Stored;
using static System.FormattableString;

namespace FlowKin.Stages.Calibration;

/// <summary>Courses of eight samples from the forward simulator, each with one change of at least threefold or none, put through the whole pipeline.</summary>
internal static class CourseExperiments
{
    private const int Events = 5000;
    private const double DoublingHours = 1.5,
        Xi = 0.0533;
    private const string Condition = "gene";

    private static readonly double[] Hours = [-0.5, 0, 0.5, 1, 1.5, 2.5, 4, 6];

    public static IEnumerable<StoredCourseJudgement> Add(TaskGraph graph, ExperimentPlan given)
    {
        var count = given.Parameters.Calibration.CourseExperiments
            ?? (given.Design.Any(condition => condition.IsCourse) ? given.Parameters.Calibration.Datasets / 2 : 0);
        return Enumerable
            .Range(0, count)
            .Select(index =>
            {
                var (name, change) = (
                    Invariant($"course-{index + 1}"),
                    index % 5 == 4 ? (Change?)null : (Change)(index % 5)
                );
                var parameters = Draw(
                    given.Parameters,
                    name,
                    change,
                    switches: change < Change.Production || index % 2 == 0,
                    Rng.ForPiece(given.Parameters.Seed, ~index)
                );
                var files = new SamplePlan(graph, parameters.Experiment, folder: null);
                var plan = new ExperimentPlan(graph, parameters, files, $" ({name})", given.FlowsInTime);
                var truth = parameters.Experiment.StandIn!.TruthOf(
                    Condition,
                    parameters.Experiment.Conditions[Condition]
                );
                return graph.Make(
                    name,
                    new JudgeCourse(
                        change,
                        truth,
                        files.CellsBehind(FileOf(name, 0)),
                        plan.Cells.Tubes[0].Cleaned,
                        plan.Fit.Conditions[0].Check,
                        plan.Fit.Estimates
                    )
                );
            });
    }

    public static string KeyOf(string quantity) => $"{Condition}.{quantity}";

    private static string FileOf(string name, int sample) => Invariant($"{name}-{sample + 1}.fcs");

    private static RunParameters Draw(RunParameters given, string name, Change? change, bool switches, Rng random)
    {
        double Between(double least, double most) => Math.Exp(random.Uniform(Math.Log(least), Math.Log(most)));
        var rates = switches ? new Switching(Between(0.3, 1.2), Between(0.3, 1.2)) : Switching.AlwaysOn;
        var (fold, growth) = (Between(3, 8), Math.Log(2) / DoublingHours);
        var (factor, beta) = (
            random.Below(2) == 0 ? fold : 1 / fold,
            Between(20_000, 60_000) / Xi * growth / rates.ActiveFraction
        );
        var after = new AfterParameters
        {
            LambdaAct = change == Change.Activation ? factor * rates.Activation : null,
            LambdaIna = change == Change.Inactivation ? factor * rates.Inactivation : null,
            Beta = change == Change.Production ? factor * beta : null,
            LossRate = change == Change.Loss ? (fold - 1) * growth : null,
            Delay = Between(0.05, 1.2),
            ResponseVariation = random.Uniform(0.1, 0.5),
        };
        var truth = switches
            ? TrueValues.Of(("lambda_act", rates.Activation), ("lambda_ina", rates.Inactivation))
            : new TrueValues();
        var standIn = new StandInParameters
        {
            Events = Events,
            Xi = Xi,
            Beta = beta,
            Model = new()
            {
                Gene = switches ? Genes.Default.Name : "always-on",
                Division = given.Model.Division,
                HalfLife = null,
            },
            Sizes = true,
            Variation = random.Uniform(0.1, 0.3),
            Brightness = 0.03,
            Conditions = new Dictionary<string, TrueValues>
            {
                [Condition] = truth with { After = change is null ? null : after },
            },
        };
        var course = new ConditionParameters
        {
            DoublingTime = DoublingHours,
            Samples =
            [
                .. Hours.Select(
                    (hour, sample) =>
                        new TimedSampleParameters { Time = Invariant($"{hour}"), Files = [FileOf(name, sample)] }
                ),
            ],
        };
        var experiment = ForwardExperiments.OfOneCondition(name, Condition, standIn);
        experiment = experiment with
        {
            Channels = experiment.Channels with { Granularity = "SSC-A" },
            Conditions = new Dictionary<string, ConditionParameters> { [Condition] = course },
        };

        // Scatter is named, so that the courses can share their flows.
        var model = new ModelParameters { Division = given.Model.Division, Size = SizeSetting.Scatter };
        return new RunParameters
        {
            Experiment = experiment,
            Model = model,
            Training = given.Training,
            Mcmc = given.Mcmc,
        }.Settled();
    }
}

/// <summary>Sets the pipeline's answer beside the truth. Amounts are those of a cell of the first sample's mean kept volume.</summary>
internal sealed record JudgeCourse(
    Change? Change,
    Truth Truth,
    StoredStandIn Cells,
    StoredSample First,
    StoredCheck Check,
    StoredEstimates Estimates
) : Work, IMakes<StoredCourseJudgement>
{
    public override string Stage => OptionalStages.Calibration;

    public override void Run(TaskContext context)
    {
        var (fates, estimates, contest) = (
            First.Events(context).Shared<string>("fate"),
            Estimates.Read(context),
            Check.Read(context).Verdict
        );
        var volume = Cells.Volumes(context).Where((_, row) => fates[row] == "kept").Average();
        var truths = CourseStudy.Truths(Truth.Response(), Truth.After?.Delay ?? 0, Truth.CycleHours(), volume);
        JudgedClaim[] claims =
        [
            .. truths
                .Where(own => estimates.ContainsKey(CourseExperiments.KeyOf(own.Name)))
                .Select(own => new JudgedClaim(own.Name, own.Value, estimates[CourseExperiments.KeyOf(own.Name)])),
        ];
        context.WriteJson(
            "judgement",
            new JudgedCourse(
                Change is { } change ? [change] : [],
                Truth.Model().Switches,
                new ChosenChange(
                    contest.Scores().Count > 0 ? contest.Fits[contest.Chosen].Candidate.Model : "",
                    contest.Changes()
                ),
                contest.Alternatives.Count > 0,
                claims
            )
        );
    }
}

internal sealed class StoredCourseJudgement : TypedInput
{
    public JudgedCourse Read(TaskContext context) => In(context).ReadJson<JudgedCourse>("judgement");
}
