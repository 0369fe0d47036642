using FlowKin.Inference.Diagnostics;
using FlowKin.Kinetics.Courses;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;
using MathNet.Numerics.Statistics;

namespace FlowKin.Fitting.Courses;

/// <summary>Some quantiles of the readings through time, by the simulator at draws from the posterior.</summary>
/// <param name="Bands">By level, and then by hour.</param>
internal sealed record QuantilePaths(double[] Levels, double[] Hours, Interval[][] Bands)
{
    private const int Moments = 25;
    private const int DrawCount = 40;
    private const int CellCount = 1500;

    /// <summary>Null where the samples were treated for different lengths of time.</summary>
    public static QuantilePaths? Of(
        IReadOnlyList<Sample> samples,
        CourseModel model,
        double[][] posterior,
        ulong seed,
        Workshop workshop
    )
    {
        History[] histories = [.. samples.Select(sample => sample.History).Where(history => history.Hour > 0)];
        var allAreTreated = Array.TrueForAll(histories, history => history.IsUnderTreatment);
        var washout = allAreTreated ? null : histories[^1].Washout;
        if (!allAreTreated && Array.Exists(histories, history => history.Washout != washout))
        {
            return null;
        }

        double[] levels = [0.1, 0.5, 0.9];
        var steps = Enumerable.Range(0, Moments);
        double[] hours =
        [
            .. steps.Select(step => double.Lerp(samples[0].Hour, samples[^1].Hour, step / (Moments - 1.0))),
        ];
        var draws = posterior.Spaced(DrawCount);

        // Every time meets the same random numbers, which keeps the paths smooth.
        Interval[] BandsAt(double hour)
        {
            var sample = samples[0] with { Hour = hour, Washout = washout };
            var quantiles = new double[DrawCount][];
            foreach (var (index, draw) in draws.Index())
            {
                var cells = SimulatedReadings.Of(
                    model,
                    draw,
                    sample,
                    brightness: 1,
                    CellCount,
                    Rng.ForPiece(seed, index)
                );
                quantiles[index] = Array.ConvertAll(levels, level => ArrayStatistics.QuantileInplace(cells, level));
            }

            return [.. levels.Select((_, level) => Interval.Of(quantiles.Select(atDraw => atDraw[level])))];
        }

        var byMoment = workshop.Map(Moments, moment => BandsAt(hours[moment]));
        return new QuantilePaths(
            levels,
            hours,
            [.. levels.Select((_, level) => Array.ConvertAll(byMoment, bands => bands[level]))]
        );
    }
}
