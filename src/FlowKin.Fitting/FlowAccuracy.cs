using FlowKin.Flows;
using FlowKin.Numerics;
using MathNet.Numerics.Statistics;

namespace FlowKin.Fitting;

/// <summary>Flow error at several parameter values, in nats a cell, against fresh simulations.</summary>
public sealed record FlowAccuracy(double[] Errors, int CellsEach)
{
    public double Mean => Errors.Mean();

    public double StandardError => Errors.StandardDeviation() / Math.Sqrt(Errors.Length);

    public static FlowAccuracy Measure(
        Flow flow,
        CellSimulator simulator,
        IReadOnlyList<double[]> draws,
        int cellsEach,
        ulong seed,
        Workshop workshop
    ) =>
        new(
            workshop.Map(draws.Count, index =>
                FlowError.Measure(
                    flow.At(simulator.Model.Features(draws[index])),
                    simulator.SortedCells(draws[index], cellsEach, Rng.ForPiece(seed, index)),
                    simulator.Integers
                )
            ),
            cellsEach
        );
}
