using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Numerics;
using FlowKin.Stages;
using FlowKin.Stages.Fits;
using MathNet.Numerics.Statistics;

namespace FlowKin.Benchmarks;

/// <summary>
/// The sampler's likelihood against the sharp evaluation, over the prior, through an experiment's own detector and
/// bins.
/// </summary>
internal sealed record LawBenchmark(ConditionSettings Condition) : Work
{
    private const int Draws = 200;

    public override string Stage => "law-error";

    public static void Run(string parameters, string[] settings, string folder)
    {
        var graph = Pipeline.Load(parameters, settings).Graph;
        var comparisons = graph.Tasks.Select(task => task.Work).OfType<CompareCandidates>();
        ConditionSettings[] conditions = [.. comparisons.Select(comparison => comparison.Course.First())];
        TaskNode[] tasks = [.. conditions.Select(tube => graph.AddTyped(tube.Name, new LawBenchmark(tube)))];

        var options = new RunOptions(folder, Environment.ProcessorCount) { Stages = [tasks[0].Stage] };
        var run = Scheduler.Start(graph, options);
        run.Wait();

        double[] errors = [.. tasks.SelectMany(task => run.ArtifactOf(task).ReadJson<double[]>("errors"))];
        var shareSmall = errors.Average(error => error < 1e-6 ? 1.0 : 0);
        Console.WriteLine(
            $"{errors.Length} draws, in nats a cell: median {errors.Median():0.0e0}, "
                + $"95th percentile {errors.Quantile(0.95):0.0e0}, worst {errors.Max():0.0e0}; "
                + $"{shareSmall:P1} are under 1e-6"
        );
    }

    public override void Run(TaskContext context)
    {
        var condition = Condition.Load(context);
        var random = new Rng(1);

        // Most of a flat prior on β lies where every cell is dark or saturated, and any likelihood is right.
        // So β gives a mean near the sample's.
        var meanProteins = condition.MeanProteins(condition.Simulator.Detector.Background!.Median);
        double[] Draw()
        {
            var proteins = meanProteins * Math.Exp(random.Normal(mean: 0, sd: 0.5));
            return condition.StartsAround(proteins)(random);
        }

        double[][] draws = [.. Enumerable.Range(0, Draws).Select(_ => Draw())];
        var asSampled = LawSource.Of(condition).MassesOver(condition);
        context.WriteJson("errors", LikelihoodError.OfLaw(condition, asSampled, draws, binsJoined: 1));
    }
}
