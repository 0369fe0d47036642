using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Numerics;
using FlowKin.Stages;
using FlowKin.Stages.Fits;
using MathNet.Numerics.Statistics;

namespace FlowKin.Benchmarks;

/// <summary>The sampler's likelihood against the sharp evaluation, over the prior, through an experiment's own detector and bins.</summary>
internal sealed record LawBenchmark(ConditionSettings Condition) : Work
{
    private const int Draws = 200;

    public override string Stage => "law-error";

    public static void Run(string parameters, string[] settings, string folder)
    {
        var graph = Pipeline.Load(parameters, settings).Graph;
        TaskNode[] tasks =
        [
            .. graph
                .Tasks.Select(task => task.Work)
                .OfType<PrepareLaws>()
                .Single()
                .Conditions.Select(condition => graph.AddTyped(condition.Name, new LawBenchmark(condition))),
        ];
        var run = Scheduler.Start(
            graph,
            new RunOptions(folder, Environment.ProcessorCount) { Stages = [tasks[0].Stage] }
        );
        run.Wait();
        double[] errors = [.. tasks.SelectMany(task => run.ArtifactOf(task).ReadJson<double[]>("errors"))];
        Console.WriteLine(
            $"{errors.Length} draws, in nats a cell: median {errors.Median():0.0e0}, 95th percentile {errors.Quantile(0.95):0.0e0}, worst {errors.Max():0.0e0}; "
                + $"{errors.Average(error => error < 1e-6 ? 1.0 : 0):P1} are under 1e-6"
        );
    }

    // Most of a flat prior on β lies where every cell is dark or saturated, and any likelihood is right. So β gives a mean near the sample's.
    public override void Run(TaskContext context)
    {
        var (condition, random) = (Condition.Load(context), new Rng(1));
        var proteins = condition.MeanProteins(condition.Simulator.Detector.Background!.Median);
        double[][] draws =
        [
            .. Enumerable
                .Range(0, Draws)
                .Select(_ => condition.StartsAround(proteins * Math.Exp(random.Normal(0, 0.5)))(random)),
        ];
        context.WriteJson("errors", LikelihoodError.OfLaw(condition, LawSource.Of(condition), draws));
    }
}
