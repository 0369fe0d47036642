using FlowKin.Flows;
using FlowKin.Kinetics.Laws;
using FlowKin.Numerics;
using MathNet.Numerics.Interpolation;

namespace FlowKin.Fitting.Checking;

/// <summary>
/// For a figure: the probability of a reading below some value under a tube's gene, averaged over draws.
/// </summary>
internal static class FittedCurve
{
    private const int Points = 127;

    /// <param name="flow">Null for the exact law.</param>
    public static Func<double, double> Cdf(Condition condition, Flow? flow, IReadOnlyList<double[]> draws)
    {
        if (flow is null)
        {
            return OfExactLaw(condition, draws);
        }

        FlowDistribution[] laws = [.. draws.Select(draw => flow.At(condition.Simulator.Model.Features(draw)))];
        return reading => laws.Average(law => law.Cdf(reading));
    }

    private static Func<double, double> OfExactLaw(Condition condition, IReadOnlyList<double[]> draws)
    {
        var simulator = condition.Simulator;
        var scale = simulator.Scale;
        var margin = (scale.ToStandard(condition.SortedCells[^1]) - scale.ToStandard(condition.SortedCells[0])) / 20;
        var first = scale.ToStandard(condition.SortedCells[0]) - margin;
        var last = scale.ToStandard(condition.SortedCells[^1]) + margin;
        double[] axis =
        [
            .. Enumerable.Range(0, Points).Select(point => double.Lerp(first, last, point / (Points - 1.0))),
        ];

        var bins = new Bins(Array.ConvertAll(axis, scale.ToIntensity));
        var response = LawSource.ResponseOf(simulator, bins, LawGrid.Sampled);
        var massesAt = LawSource.MassesOf(simulator, response, LawPrecision.Direct);
        var masses = new double[bins.Count];
        var below = new double[Points];
        foreach (var draw in draws)
        {
            massesAt(draw, masses);
            var sum = 0.0;
            for (var point = 0; point < Points; point++)
            {
                sum += masses[point];
                below[point] += sum / draws.Count;
            }
        }

        var curve = CubicSpline.InterpolateNaturalSorted(axis, below);
        return reading => curve.Interpolate(Math.Clamp(scale.ToStandard(reading), first, last));
    }
}
