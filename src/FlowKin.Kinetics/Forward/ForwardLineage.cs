using FlowKin.Numerics;

namespace FlowKin.Kinetics.Forward;

/// <summary>The paper's simulator: one cell, from no protein, followed through its divisions.</summary>
public sealed class ForwardLineage
{
    /// <summary>How long the paper runs a cell before it counts as at steady state.</summary>
    public const double CyclesToSteadyState = 100;

    private readonly CellKinetics _kinetics;
    private readonly Rng _random;
    private ForwardCell _cell;
    private double _nextDivision;

    public ForwardLineage(CellKinetics kinetics, Rng random)
    {
        _kinetics = kinetics;
        _random = random;
        _cell = ForwardCell.Empty(time: 0, kinetics.Switching, random);
        _nextDivision = random.Uniform() * kinetics.Cycle.DrawLength(random);
    }

    public static ForwardCell Snapshot(CellKinetics kinetics, Rng random) =>
        new ForwardLineage(kinetics, random).AdvanceTo(CyclesToSteadyState);

    /// <summary>Call it at rising times to draw a trajectory.</summary>
    public ForwardCell AdvanceTo(double time)
    {
        while (_nextDivision < time)
        {
            var mother = _cell.LiveUntil(_nextDivision, _kinetics, _random);
            var (daughter, _) = mother.Divide(_kinetics.Cycle, _random);
            _cell = daughter;
            _nextDivision += _kinetics.Cycle.DrawLength(_random);
        }

        _cell = _cell.LiveUntil(time, _kinetics, _random);
        return _cell;
    }
}
