using FlowKin.Kinetics.Laws;
using FlowKin.Kinetics.Schedules;
using FlowKin.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace FlowKin.Kinetics.Tests.Schedules;

public class PropagatorTests
{
    private static readonly RayGrid Grid = new(LawGrid.Sampled, stride: 4, logRange: 8);

    [Fact]
    public void The_closed_form_agrees_with_the_series_for_any_rates()
    {
        var random = new Rng(seed: 1);
        double Rate() => random.Below(5) == 0 ? 0 : Math.Exp(random.Uniform(low: -9, high: 7));
        for (var trial = 0; trial < 60; trial++)
        {
            var kinetics = new CellKinetics(Production: 1, new Switching(Rate(), Rate()), default)
            {
                IdleProduction = trial % 3 == 0 ? 0.02 : 0,
                Locking = new Locking(Rate(), Rate()),
            };
            var phase = Phase.Of(kinetics, canLock: trial % 4 != 0);
            var entries = phase.States * phase.States;
            var closed = new ComplexRows(entries, Grid.Points);
            var series = new ComplexRows(entries, Grid.Points);
            var rise = Grid.Step * Math.Pow(random.Uniform(), 4);

            Propagator.Write(phase, Grid, scale: 1, rise, closed);
            Propagator.BySeries(phase, Grid.Z, rise / phase.Clearance, (1 - Math.Exp(-rise)) / phase.Clearance, series);

            var differences =
                from entry in Enumerable.Range(0, entries)
                from point in Enumerable.Range(0, Grid.Points)
                select (closed[entry, point] - series[entry, point]).Magnitude;
            Assert.InRange(differences.Max(), 0, 1e-9);
        }
    }

    [Fact]
    public void A_gene_of_four_states_has_the_shares_and_the_mean_that_its_linear_equations_give()
    {
        double[,] rates =
        {
            { 0, 2, 0, 0.1 },
            { 0.3, 0, 0.7, 0 },
            { 0, 0.2, 0, 0.4 },
            { 0.05, 0, 0, 0 },
        };
        var resting = new Phase(new double[4, 4], Production: [1, 0.5, 0.1, 0], Clearance: 0.7);
        var treated = resting with { Rates = rates, Clearance = 1.3 };
        var walk = new PhaseWalk(states: 4, Grid, unit: 1);
        var steady = new Transform(states: 4, Grid);
        walk.WriteSteady(resting, shares: [1, 0, 0, 0], steady);

        walk.Begin(steady, treated);
        var cells = walk.At(time: 1.7);

        // The shares p, and the mean m as a fifth component: dp/dt = pQ and dm/dt = p·β − κm.
        var generator = Matrix<double>.Build.Dense(5, 5, (from, to) => (from, to) switch
            {
                (4, 4) => -treated.Clearance,
                (4, _) => 0,
                (_, 4) => treated.Production[from],
                _ => from == to ? -treated.LeavingRate(from) : rates[from, to],
            });
        const int Steps = 1 << 26;
        var start = Vector<double>.Build.Dense([1, 0, 0, 0, 1 / resting.Clearance]);
        var expected = start * (Matrix<double>.Build.DenseIdentity(5) + (generator * 1.7 / Steps)).Power(Steps);
        Assert.All([0, 1, 2, 3], state => Assert.Equal(expected[state], cells.Share(state), tolerance: 1e-6));

        // The scheme is of second order, and the mean only serves to place the law.
        var mean = Grid.AddMoments(cells, weight: 1, new System.Numerics.Complex[Grid.Frequencies]);
        Assert.Equal(1, mean / expected[4], tolerance: Grid.Step * Grid.Step);
    }
}
