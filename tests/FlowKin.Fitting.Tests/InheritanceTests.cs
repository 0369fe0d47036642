using FlowKin.Flows;
using FlowKin.Kinetics;
using FlowKin.Kinetics.Forward;
using FlowKin.Kinetics.Models;
using FlowKin.Kinetics.Synthetic;
using FlowKin.Numerics;

namespace FlowKin.Fitting.Tests;

public class InheritanceTests
{
    private const double Gate = 3600;

    // The forward simulator knows what each cell made, and whether it is active. Its cultures are independent, so each
    // gives one value to average.
    [Theory]
    [InlineData(Sampling.Population, Division.Symmetric, 0.3, 0.6, 1e5)]
    [InlineData(Sampling.Population, Division.Budding, 0.5, 10, 2e6)]
    [InlineData(Sampling.Lineage, Division.Budding, 1, 3, 2e5)]
    public void All_three_answers_match_the_forward_simulators_record(
        Sampling sampling,
        Division division,
        double activation,
        double inactivation,
        double production
    )
    {
        var random = new Rng(1);
        var model = KineticModel.Of(ModelKind.TwoState, division, sampling, Clock.PerCycle);
        var detector = new Detector(0.05, 1, StandInEvents.Autofluorescence);
        double[] parameters = [Math.Log(production), Math.Log(activation), Math.Log(inactivation), Math.Log(0.2)];
        var bins = new Bins([Gate, 2 * Gate]);
        var ours = Inheritance.At(
            new(model, detector, Readings.AnySign, new IntensityScale(1)),
            parameters,
            Gate,
            bins,
            1_000_000,
            random
        );

        var cultures = Enumerable
            .Range(0, 30)
            .Select(_ =>
                sampling == Sampling.Population
                    ? ForwardPopulation.Snapshot(model.Kinetics(parameters), 500, random)
                    :
                    [
                        .. Enumerable
                            .Range(0, 500)
                            .Select(_ => ForwardLineage.Snapshot(model.Kinetics(parameters), random)),
                    ]
            )
            .Select(cells =>
                cells.Select(cell => (Cell: cell, Reading: detector.ReadProteins(cell.Proteins, random))).ToArray()
            )
            .ToArray();
        void Averages(Func<ForwardCell, double, double> value, double expected) =>
            Chance.HasMean(
                cultures.Select(cells => cells.Average(traced => value(traced.Cell, traced.Reading))),
                expected
            );

        Averages((_, reading) => reading > Gate ? 1 : 0, ours.GatedOn);
        Averages((cell, _) => cell.Active ? 1 : 0, ours.Active);
        Averages(
            (cell, reading) => reading > Gate ? cell.Proteins - cell.Made - (ours.Inherited * cell.Proteins) : 0,
            0
        );
        foreach (var (bin, active) in ours.ActiveByBin.Index())
        {
            Averages((cell, reading) => bins.IndexOf(reading) == bin ? (cell.Active ? 1 : 0) - active : 0, 0);
        }
    }
}
