using FlowKin.Kinetics.Courses;
using FlowKin.Kinetics.Forward;
using FlowKin.Kinetics.Synthetic;
using FlowKin.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace FlowKin.Kinetics.Tests.Forward;

public class GrownCultureTests
{
    private const double Production = 10_000;

    private static readonly CellCycle Cycle = new(Variation: 0, Division.Symmetric);
    private static readonly CellKinetics AlwaysOn = new(Production, Switching.AlwaysOn, Cycle);

    private static readonly CellKinetics Before = new(Production, new Switching(0.4, 0.1), Cycle)
    {
        IdleProduction = 0.03 * Production,
        Locking = new Locking(FromActive: 0.04, FromSilent: 0),
    };

    private static readonly CellKinetics After = Before with
    {
        Switching = new Switching(0.4, 4),
        Locking = new Locking(FromActive: 0.04, FromSilent: 0.25),
    };

    private readonly Rng _random = new(seed: 19);

    [Theory]
    [InlineData(0, 0, 0)]
    [InlineData(6, 0, 0)]
    [InlineData(1.5, 2, 0)]
    [InlineData(0.5, 3, 1.2)]
    [InlineData(1, 4, 17)]
    public void The_states_and_the_mean_follow_the_matrix_exponential(double waiting, double treated, double recovering)
    {
        var timeline = new Timeline(waiting, treated, recovering);
        var response = new Response(Before, After, Variation: 0);
        var cells = Enumerable.Range(0, 4000).Select(_ => GrowingCell.Draw(response, timeline, _random)).ToArray();

        var steady = Vector<double>.Build.Dense([0.8, 0.2, 0, Before.MeanProduction / Math.Log(2)]);
        var expected = steady * Over(waiting, Before) * Over(treated, After) * Over(recovering, Before);

        Chance.HasMean(cells.Select(cell => cell.Active ? 1.0 : 0), expected[0]);
        Chance.HasMean(cells.Select(cell => cell.Locked ? 1.0 : 0), expected[2]);
        Chance.HasMean(cells.Select(cell => cell.Proteins / cell.Volume), expected[3]);
    }

    [Fact]
    public void Each_well_has_one_rate_of_its_own_for_all_of_its_cells()
    {
        // Locking alone, for so long that the median well's survival is 1/e. Then −ln(survival) is the well's factor.
        var locking = AlwaysOn with { Production = 0, Locking = new Locking(FromActive: 2, FromSilent: 0) };
        var timeline = new Timeline(Waiting: 0.5, Treated: 0, Recovering: 0);
        var well = new StandInWell(Response.None(locking), timeline, StandInCells.Alike, Xi: 1) { RateSpread = 0.3 };
        const int Cells = 200;
        double LogFactor()
        {
            var draw = well.Inoculate(_random);
            var survival = Enumerable.Range(0, Cells).Average(_ => draw().Locked ? 0 : 1.0);
            return Math.Log(-Math.Log(survival));
        }

        // By the delta method, counting adds (e − 1)/n to the variance.
        Chance.HasMoments(Chance.Sample(120, LogFactor), mean: 0, variance: (0.3 * 0.3) + ((Math.E - 1) / Cells));
    }

    [Theory]
    [InlineData(0, true, 0.7 * 0.1)]
    [InlineData(0.5, false, (0.7 * 0.1) + (0.3 * 0.5))]
    [InlineData(0.5, true, (0.7 * 0.1) + (0.3 * 0.5 * 0.1))]
    public void A_second_strain_adds_its_share_at_its_own_level(double level, bool responds, double expected)
    {
        var dimming = new Response(AlwaysOn, AlwaysOn with { Production = 0.1 * Production }, Variation: 0);
        var timeline = new Timeline(Waiting: 0, Treated: 14, Recovering: 0);

        // So bright that the autofluorescence is a millionth of the signal.
        const double Xi = 1e6;
        var well = new StandInWell(dimming, timeline, StandInCells.Alike, Xi)
        {
            SecondStrain = new SecondStrain(Share: 0.3, level, responds),
        };

        var draw = well.Inoculate(_random);
        double Level(StandInCell cell) => cell.Fluorescence / cell.Volume * Math.Log(2) / (Xi * Production);
        Chance.HasMean(Chance.Sample(3000, () => Level(draw())), expected);
    }

    [Fact]
    public void The_background_is_its_factor_times_the_controls()
    {
        var control = StandInWell.Control(Division.Symmetric, xi: 1);
        var drawControl = control.Inoculate(_random);
        var drawBrighter = (control with { BackgroundFactor = 1.3 }).Inoculate(_random);

        Chance.ShareOneLaw(
            Chance.Sample(5000, () => 1.3 * drawControl().Fluorescence),
            Chance.Sample(5000, () => drawBrighter().Fluorescence)
        );
    }

    /// <summary>
    /// exp(time·A), where the row (active, silent, locked, mean concentration) changes at the rate of itself times A.
    /// </summary>
    private static Matrix<double> Over(double time, CellKinetics kinetics)
    {
        var (on, off) = kinetics.Switching;
        var (fromActive, fromSilent) = kinetics.Locking;
        var rates = Matrix<double>.Build.DenseOfRowArrays(
            [-off - fromActive, off, fromActive, kinetics.Production],
            [on, -on - fromSilent, fromSilent, kinetics.IdleProduction],
            [0, 0, 0, kinetics.IdleProduction],
            [0, 0, 0, -Math.Log(2)]
        );
        const int Steps = 1 << 24;
        return (Matrix<double>.Build.DenseIdentity(4) + (rates * (time / Steps))).Power(Steps);
    }
}
