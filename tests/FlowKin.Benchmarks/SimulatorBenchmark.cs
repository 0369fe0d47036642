using BenchmarkDotNet.Attributes;
using FlowKin.Kinetics;
using FlowKin.Kinetics.Forward;
using FlowKin.Kinetics.Walks;
using FlowKin.Numerics;

namespace FlowKin.Benchmarks;

/// <summary>Time for each cell at the high-stress point, through to its protein count.</summary>
[MemoryDiagnoser]
public class SimulatorBenchmark
{
    private const int Cells = 1 << 19,
        SlowCells = 2048;

    private readonly CellKinetics _kinetics = Yeast.Simulator.Model.Kinetics(Yeast.Centre);
    private readonly double[][] _cells = [new double[Cells], new double[Cells]];
    private readonly Rng _random = new(1);

    [Benchmark(OperationsPerInvoke = SlowCells)]
    public long Forward() =>
        Enumerable.Range(0, SlowCells).Sum(_ => ForwardLineage.Snapshot(_kinetics, _random).Proteins);

    [Benchmark(OperationsPerInvoke = SlowCells, Baseline = true)]
    public long ScalarWalk() =>
        Enumerable
            .Range(0, SlowCells)
            .Sum(_ =>
                _random.Poisson(
                    _kinetics.Production
                        * PlainWalk.Exposure(_kinetics.Switching, _kinetics.Cycle, Sampling.Lineage, _random)
                )
            );

    [Benchmark(OperationsPerInvoke = Cells)]
    public void OneCore() => BackwardSimulator.Proteins(_kinetics, Sampling.Lineage, _random, _cells[0]);

    [Benchmark(OperationsPerInvoke = 2 * Cells)]
    public void TwoCores() =>
        Parallel.For(0, 2, half =>
            BackwardSimulator.Proteins(_kinetics, Sampling.Lineage, Rng.ForPiece(1, half), _cells[half])
        );
}
