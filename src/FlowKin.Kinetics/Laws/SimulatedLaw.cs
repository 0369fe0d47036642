using System.Collections.Concurrent;
using System.Numerics;
using FlowKin.Kinetics.Courses;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;

namespace FlowKin.Kinetics.Laws;

/// <summary>
/// The exposure of an always-on gene whose protein is unstable, which has no closed form. The rivals need a law, so its
/// moments are averaged over many simulated cells, always the same ones. Its shape is ln σ.
/// </summary>
internal sealed class SimulatedLaw : TabulatedLaw
{
    private const int Cells = 150_000;
    private const int Oversampling = 8;
    private const double Blur = 0.02;

    private static readonly ConcurrentDictionary<Culture, SimulatedLaw> Tables = new();

    private readonly Culture _culture;

    private SimulatedLaw(Culture culture)
        : base(new Axis(Lowest: Math.Log(0.02), Highest: 0, Step: 0.2)) => _culture = culture;

    public static SimulatedLaw Of(Culture culture) =>
        Tables.GetOrAdd(culture with { Differences = Differences.None }, plainCulture => new SimulatedLaw(
            plainCulture
        ));

    public override (double Mean, double Scale) Size(ReadOnlySpan<double> shape)
    {
        var mean = ExactResults.MeanWhileOn(KineticsAt(shape[0]), _culture.Sampling);
        return (Mean: mean, Scale: mean);
    }

    protected override Complex[] Moments(double[] shape, LawGrid grid)
    {
        var steady = Response.None(KineticsAt(shape[0]));
        var mean = Size(shape).Mean;
        var random = new Rng(seed: 1);

        // A tilted histogram of the logarithms, folded into one period.
        var folded = new Complex[Oversampling * grid.Points];
        var step = grid.Period / folded.Length;
        var total = 0.0;
        for (var cell = 0; cell < Cells; cell++)
        {
            var exposure = CourseWalk.Draw(steady, elapsed: 0, Sizing.Cycle, _culture.Sampling, random).Expected;
            var relative = Math.Max(exposure / mean, 1e-6);
            var steps = Math.Round(Math.Log(relative) / step);
            folded[-(int)steps & (folded.Length - 1)] += Math.Exp(LawGrid.Tilt * steps * step);
            total += Math.Exp(steps * step);
        }

        new FourierPlan(folded.Length).Forward(folded);
        var moments = new Complex[grid.Frequencies];
        for (var k = 0; k < moments.Length; k++)
        {
            var damping = Math.Exp(-Math.Pow(Blur * grid.Frequency(k), 2) / 2);
            moments[k] = folded[k] / total * damping;
        }

        return moments;
    }

    private CellKinetics KineticsAt(double logVariation)
    {
        var cycle = new CellCycle(Math.Min(Math.Exp(logVariation), Limits.LargestVariation), _culture.Division);
        var lossPerCycle = _culture.Loss * _culture.Clock.CycleLength(cycle);
        return new CellKinetics(Production: 1, Switching.AlwaysOn, cycle) { Loss = lossPerCycle };
    }
}
