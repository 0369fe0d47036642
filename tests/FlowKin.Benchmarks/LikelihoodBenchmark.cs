using BenchmarkDotNet.Attributes;
using FlowKin.Fitting;
using FlowKin.Flows;
using FlowKin.Numerics;
using FlowKin.Training;
using static TorchSharp.torch;

namespace FlowKin.Benchmarks;

/// <summary>One condition's likelihood, with the default network and room for strays.</summary>
public class LikelihoodBenchmark
{
    private readonly ConditionLikelihood _few;
    private readonly ConditionLikelihood _many;
    private readonly TrainingExample[] _cells;
    private readonly TorchFlow _torch;

    public LikelihoodBenchmark()
    {
        var random = new Rng(1);
        Flow flow = new SurrogateTrainer(300, 1_000_000, TrainingDevice.Cpu)
            .Train(Yeast.Simulator, TrainingDistribution.OfPrior(Yeast.Region), 48, 12, random, Workshop.Serial)
            .Flow;
        ConditionLikelihood Of(int cells) =>
            new(
                new Condition(Yeast.Simulator, Yeast.Region, Yeast.Simulator.Cells(Yeast.Centre, cells, random))
                {
                    StrayLimit = 0.02,
                },
                flow
            );
        _few = Of(cells: 2048);
        _many = Of(cells: 1_000_000);
        _cells =
        [
            .. Yeast
                .Simulator.Cells(Yeast.Centre, 2048, random)
                .Select(cell => TrainingBenchmark.Pair(Yeast.Centre, cell, flow.Scale)),
        ];
        _torch = new TorchFlow(flow, CPU);
    }

    [Benchmark(Baseline = true)]
    public float CellByCellInTorch()
    {
        set_num_threads(1);
        using var scope = NewDisposeScope();
        using var untracked = no_grad();
        return _torch.Loss(_cells).item<float>();
    }

    [Benchmark]
    public double Binned2048Cells() => _few.LogLikelihood(Yeast.Centre);

    [Benchmark]
    public double BinnedMillionCells() => _many.LogLikelihood(Yeast.Centre);
}
