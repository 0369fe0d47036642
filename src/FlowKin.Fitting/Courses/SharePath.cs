using FlowKin.Inference.Diagnostics;
using FlowKin.Kinetics.Courses;
using FlowKin.Kinetics.Models;
using FlowKin.Kinetics.Schedules;
using FlowKin.Numerics;

namespace FlowKin.Fitting.Courses;

/// <summary>The shares of all cells in each state through time, for one length of pulse.</summary>
/// <param name="Washout">As in <see cref="Sample.Washout"/>.</param>
/// <param name="Active">At each hour.</param>
/// <param name="Locked">Null for a gene that cannot lock.</param>
internal sealed record SharePath(double? Washout, double[] Hours, Interval[] Active, Interval[]? Locked)
{
    private const int Moments = 121;
    private const int DrawCount = 200;

    /// <summary>One for each wash-out that the samples have, over the whole course.</summary>
    public static SharePath[] AllOf(IReadOnlyList<History> samples, CourseModel model, double[][] posterior)
    {
        var first = Math.Min(samples[0].Hour, 0);
        var steps = Enumerable.Range(0, Moments);
        double[] hours = [.. steps.Select(step => double.Lerp(first, samples[^1].Hour, step / (Moments - 1.0)))];
        SharePath PathOf(double? washout)
        {
            var (active, locked) = At(Array.ConvertAll(hours, hour => new History(hour, washout)), model, posterior);
            return new SharePath(washout, hours, active, locked);
        }

        var washouts = samples.Select(sample => sample.Washout).Distinct();
        return [.. washouts.OrderBy(washout => washout ?? double.PositiveInfinity).Select(PathOf)];
    }

    /// <summary>For each history. Dark cells are neither active nor locked.</summary>
    public static (Interval[] Active, Interval[]? Locked) At(
        IReadOnlyList<History> histories,
        CourseModel model,
        double[][] posterior
    )
    {
        var draws = posterior.Spaced(DrawCount);
        var liveShares = Array.ConvertAll(draws, draw => 1 - model.Steady.PointAt(draw).DarkShare);
        var shares = Array.ConvertAll(draws, draw =>
            StateShares.Of(model.ResponseAt(draw), model.TimelinesAt(draw, histories))
        );
        Interval[] Intervals(Func<StateShares, double> state) =>
            [
                .. histories.Select(
                    (_, place) => Interval.Of(shares.Zip(liveShares, (ofDraw, live) => live * state(ofDraw[place])))
                ),
            ];

        return (Intervals(cells => cells.Active), model.Steady.CanLock ? Intervals(cells => cells.Locked) : null);
    }
}
