using FlowKin.Inference.Diagnostics;
using FlowKin.Numerics;
using MathNet.Numerics.Statistics;

namespace FlowKin.Fitting.Courses;

/// <summary>Some quantiles of the readings through time, by the simulator at draws from the posterior.</summary>
/// <param name="Bands">By level, and then by hour.</param>
internal sealed record QuantilePaths(double[] Levels, double[] Hours, Interval[][] Bands)
{
    private const int Moments = 25,
        Draws = 40,
        Cells = 1500;

    public static QuantilePaths Of(Course course, Story story, double[][] posterior, ulong seed, Workshop workshop)
    {
        var (model, draws) = (course.PosteriorOf(story).Model, posterior.Spaced(Draws));
        double[] levels = [0.1, 0.5, 0.9],
            hours =

            [
                .. Enumerable
                    .Range(0, Moments)
                    .Select(moment =>
                        double.Lerp(course.Samples[0].Hour, course.Samples[^1].Hour, moment / (Moments - 1.0))
                    ),
            ];

        // Every time meets the same random numbers, which keeps the paths smooth.
        var quantiles = workshop.Map(Moments, moment => draws
                .Select(
                    (draw, index) =>
                    {
                        var cells = CourseCheck.Readings(
                            model,
                            draw,
                            course.Samples[0],
                            hours[moment],
                            brightness: 1,
                            Cells,
                            Rng.ForPiece(seed, index)
                        );
                        return Array.ConvertAll(levels, level => SortedArrayStatistics.Quantile(cells, level));
                    }
                )
                .ToArray());
        return new(
            levels,
            hours,
            [
                .. levels.Select(
                    (_, level) =>
                        Array.ConvertAll(quantiles, atMoment => Interval.Of(atMoment.Select(own => own[level])))
                ),
            ]
        );
    }
}
