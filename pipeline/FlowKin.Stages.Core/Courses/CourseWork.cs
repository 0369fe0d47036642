using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Fitting.Courses;
using FlowKin.Fitting.Estimates;
using FlowKin.Inference;
using FlowKin.Kinetics.Courses;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;
using FlowKin.Stages.Checks;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Courses;

/// <summary>Learns how a gene's protein is spread at any time after one kind of change.</summary>
internal sealed record TrainCourseFlow(
    TrainingParameters Training,
    SimulatorSettings Gene,
    IReadOnlyList<Change> Changes
) : FitWork, IMakes<StoredFlows>
{
    /// <summary>A gene that switches has twice the inputs, over the whole of their priors. It is trained as for so many conditions.</summary>
    private const int EffortForSwitching = 4;

    public override string Stage => "train";

    protected override void Run(TaskContext context, Rng random, Workshop workshop)
    {
        var gene = Gene.Model(context);
        var shape = new CourseShape(gene, Changes);
        var distribution = new TrainingDistribution(new(shape.Domain, AlongRidge: false), shape.Draw);
        var trained = new SurrogateTrainer(Training.Steps, Training.Cells, Training.Device)
            .For(gene.Switches ? EffortForSwitching : 1)
            .Train(
                new(shape, new(Xi: null, NoiseScale: 0, _ => 0), Readings.Positive, new(Cofactor: null)),
                distribution,
                gene.Switches ? Training.Width * 4 / 3 : Training.Width,
                Training.Components,
                random,
                workshop
            );
        StoredFlows.Write(context, [new(trained.Flow, distribution.Region, Widening.None)]);
    }
}

/// <summary>Tries each story on a course, and holds the chosen one against its simulator.</summary>
internal sealed record CompareStories(CourseSettings Course) : FitWork, IMakes<StoredStories>
{
    public override string Stage => "compare";

    protected override void Run(TaskContext context, Rng random, Workshop workshop)
    {
        var course = Course.Load(context, workshop);
        var contest = CourseContest.Run(course, Course.Changes, random.Bits(), workshop);
        context.WriteJson("contest", contest);
        context.WriteJson("check", CourseCheck.Run(course, contest.Chosen(), random.Bits(), workshop));
    }
}

/// <summary>One chain of the chosen story.</summary>
internal sealed record RunCourseChain(
    ChainSettings Mcmc,
    CourseSettings Course,
    StoredStories Stories,
    bool VaguerPrior
) : FitWork, IMakes<StoredCourseChain>
{
    public override string Stage => "mcmc";

    protected override void Run(TaskContext context, Rng random, Workshop workshop)
    {
        var posterior = Course.Load(context, workshop).PosteriorOf(Stories.Contest(context).Chosen().Story);
        var chain = (VaguerPrior ? posterior.UnderVaguerPrior() : posterior).Sample(
            Mcmc.ForCourse(Course.Samples.Count),
            Stories.Check(context).Widening.Factor,
            random,
            workshop.Progress
        );
        var table = posterior
            .Model.Steady.Parameters.Concat(posterior.Model.Own)
            .Index()
            .Aggregate(new Table(), (all, own) =>
                all.Sharing($"ln_{own.Item.Name}", Array.ConvertAll(chain.Draws, draw => draw[0][own.Index]))
            );
        context.WriteTable("draws", table.With(StoredCourseChain.Density, chain.DensityLn, "nats"));
        context.WriteJson("acceptance", chain.Acceptances);
    }
}

/// <summary>Turns a course's chains into the reported quantities, and into the paths of its quantiles.</summary>
internal sealed record EstimateCourse(
    CourseSettings Course,
    StoredStories Stories,
    Prior DefaultPrior,
    Amounts Amounts,
    IReadOnlyList<StoredCourseChain> Chains,
    IReadOnlyList<StoredCourseChain> Vague
) : FitWork, IMakes<StoredCourseEstimates>
{
    public override string Stage => "check";

    protected override void Run(TaskContext context, Rng random, Workshop workshop)
    {
        var (course, contest, xiError) = (
            Course.Load(context, workshop),
            Stories.Contest(context),
            Amounts.LoadXiError(context)
        );
        double[][][] chains = [.. Chains.Select(chain => chain.Draws(context))],
            vague = [.. Vague.Select(chain => chain.Draws(context))];
        var fallback = new Hypothesis(
            Genes.Of(Genes.Default.Name, course.Gene.Culture with { Differences = Differences.None }),
            DefaultPrior
        );
        var results = new CourseEstimation(Course.Name, course, contest, fallback, Amounts.Units, xiError).Run(
            chains,
            vague,
            Estimation.XiFactors(xiError, chains.Sum(chain => chain.Length)),
            random
        );
        StoredEstimates.Write(
            context,
            results,
            [.. Chains.Select(chain => chain.LogPosterior(context))],
            [.. Chains.SelectMany(chain => chain.Acceptances(context))]
        );
        context.WriteJson("labels", ModelLabels.Of(course.Gene, Amounts.Units));
        context.WriteJson(
            "paths",
            QuantilePaths.Of(
                course,
                contest.Chosen().Story,
                [.. chains.SelectMany(chain => chain)],
                random.Bits(),
                workshop
            )
        );
    }
}

internal sealed class StoredStories : TypedInput
{
    public CourseContest Contest(TaskContext context) => In(context).ReadJson<CourseContest>("contest");

    public CourseCheck Check(TaskContext context) => In(context).ReadJson<CourseCheck>("check");
}

/// <summary>A column ln_PARAMETER for each of the story's parameters, in order.</summary>
internal sealed class StoredCourseChain : TypedInput
{
    public const string Density = "log_posterior";

    public double[][] Draws(TaskContext context)
    {
        var table = In(context).ReadTable("draws");
        double[][] columns =
        [
            .. table
                .Columns.Where(column => column.Name != Density)
                .Select(column => table.Shared<double>(column.Name)),
        ];
        return [.. Enumerable.Range(0, table.RowCount).Select(row => Array.ConvertAll(columns, column => column[row]))];
    }

    public double[] LogPosterior(TaskContext context) =>
        In(context).ReadTable("draws", [Density]).Column<double>(Density);

    public double[] Acceptances(TaskContext context) => In(context).ReadJson<double[]>("acceptance");
}

internal sealed class StoredCourseEstimates : StoredEstimates
{
    public QuantilePaths Paths(TaskContext context) => In(context).ReadJson<QuantilePaths>("paths");
}
