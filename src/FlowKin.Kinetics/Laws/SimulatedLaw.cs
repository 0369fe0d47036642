using System.Collections.Concurrent;
using System.Numerics;
using FlowKin.Kinetics.Courses;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;

namespace FlowKin.Kinetics.Laws;

/// <summary>
/// The exposure of an always-on gene whose protein is unstable, which has no closed form. The rivals need a law, so its moments
/// are averaged over many simulated cells, always the same ones. Its shape is ln σ.
/// </summary>
internal sealed class SimulatedLaw : TabulatedLaw
{
    private const int Cells = 150_000,
        Oversampling = 8;
    private const double Blur = 0.02;

    private static readonly ConcurrentDictionary<Culture, SimulatedLaw> Tables = new();

    private readonly Culture _culture;

    private SimulatedLaw(Culture culture)
        : base(new Axis(Math.Log(0.02), 0, Step: 0.2)) => _culture = culture;

    public static SimulatedLaw Of(Culture culture) =>
        Tables.GetOrAdd(culture with { Differences = Differences.None }, own => new(own));

    public override (double Mean, double Scale) Size(ReadOnlySpan<double> shape) =>
        ExactResults.MeanWhileOn(KineticsAt(shape[0]), _culture.Sampling) is var mean ? (mean, mean) : default;

    protected override Complex[] Moments(double[] shape, LawGrid grid)
    {
        var (response, mean, random, folded) = (
            Response.None(KineticsAt(shape[0])),
            Size(shape).Mean,
            new Rng(1),
            new Complex[Oversampling * grid.Points]
        );
        var (step, total) = (grid.Period / folded.Length, 0.0);
        for (var cell = 0; cell < Cells; cell++)
        {
            var log = Math.Round(
                Math.Log(
                    Math.Max(
                        CourseWalk.Draw(response, 0, Sizing.Cycle, _culture.Sampling, random).Expected / mean,
                        1e-6
                    )
                ) / step
            );
            folded[-(int)log & (folded.Length - 1)] += Math.Exp(LawGrid.Tilt * log * step);
            total += Math.Exp(log * step);
        }

        new FourierPlan(folded.Length).Forward(folded);
        return
        [
            .. folded
                .Take(grid.Frequencies)
                .Select((sum, k) => sum / total * Math.Exp(-Math.Pow(Blur * grid.Frequency(k), 2) / 2)),
        ];
    }

    private CellKinetics KineticsAt(double logVariation)
    {
        var cycle = new CellCycle(Math.Min(Math.Exp(logVariation), Limits.LargestVariation), _culture.Division);
        return new(1, Switching.AlwaysOn, cycle) { Loss = _culture.Loss * _culture.Clock.CycleLength(cycle) };
    }
}
