using FlowKin.Kinetics.Courses;

namespace FlowKin.Kinetics.Schedules;

/// <summary>Takes the transform of a share of one sample's cells. It lasts only for the call.</summary>
internal delegate void SampleReached(int sample, Transform cells, double share);

/// <summary>
/// The exact law of a course: a steady culture that waits, is treated and recovers. Samples with the same past share
/// the work up to where they part. It is reused from one set of rates to the next, by one thread.
/// </summary>
/// <param name="unit">The protein count that the grid takes for 1.</param>
internal sealed class ScheduleWalk(bool canLock, RayGrid grid, double unit)
{
    private readonly Transform _steady = new(States(canLock), grid);
    private readonly PhaseWalk _waiting = new(States(canLock), grid, unit);
    private readonly PhaseWalk _treated = new(States(canLock), grid, unit);
    private readonly PhaseWalk _recovering = new(States(canLock), grid, unit);

    /// <summary>For each length of treatment, the sum over the strengths of the response.</summary>
    private readonly List<Transform> _sums = [];

    /// <summary>Those that were treated all waited equally long.</summary>
    public void Run(Response response, Strength[] strengths, Timeline[] timelines, SampleReached reached)
    {
        var before = response.Before;
        var active = before.Switching.ActiveFraction;
        var untreated = Phase.Of(before, canLock);
        _waiting.WriteSteady(Phase.Of(before with { Locking = default }, canLock), [active, 1 - active, 0], _steady);
        _waiting.Begin(_steady, untreated);

        var samples = Enumerable.Range(0, timelines.Length).ToArray();
        foreach (var alike in Parting(samples, sample => timelines[sample].Waiting))
        {
            var waited = canLock ? _waiting.At(timelines[alike[0]].Waiting) : _steady;
            foreach (var sample in Array.FindAll(alike, sample => timelines[sample].Treated == 0))
            {
                reached(sample, waited, share: 1);
            }

            var treated = Array.FindAll(alike, sample => timelines[sample].Treated > 0);
            if (treated.Length > 0)
            {
                var pulses = Parting(treated, sample => timelines[sample].Treated);
                Treat(waited, response, strengths, new Pulses(pulses, timelines, untreated, reached));
            }
        }
    }

    private static int States(bool canLock) => canLock ? 3 : 2;

    /// <summary>The samples in groups with one duration, the shortest first.</summary>
    private static List<int[]> Parting(int[] samples, Func<int, double> duration)
    {
        var durations = Array.ConvertAll(samples, sample => duration(sample));
        int[] sorted = [.. samples];
        Array.Sort(durations, sorted);
        var groups = new List<int[]>();
        var first = 0;
        for (var place = 1; place <= sorted.Length; place++)
        {
            if (place == sorted.Length || durations[place] != durations[first])
            {
                groups.Add(sorted[first..place]);
                first = place;
            }
        }

        return groups;
    }

    /// <summary>
    /// Where only switching or production differs between the cells, their grids move alike. They can then be added
    /// up, and recover as one.
    /// </summary>
    private void Treat(Transform waited, Response response, Strength[] strengths, Pulses pulses)
    {
        var moveAlike = response.After.Loss == response.Before.Loss;
        while (_sums.Count < pulses.Samples.Count)
        {
            _sums.Add(new Transform(States(canLock), grid));
        }

        _sums.ForEach(sum => sum.Rows.Clear());
        foreach (var strength in strengths)
        {
            _treated.Begin(waited, Phase.Of(response.AfterFor(strength.Factor), canLock));
            foreach (var (pulse, samples) in pulses.Samples.Index())
            {
                var cells = _treated.At(pulses.Timelines[samples[0]].Treated);
                if (moveAlike)
                {
                    _sums[pulse].Rows.Add(cells.Rows, strength.Share);
                    _sums[pulse].Offset = cells.Offset;
                }
                else
                {
                    Recover(cells, strength.Share, samples, pulses);
                }
            }
        }

        for (var pulse = 0; pulse < pulses.Samples.Count && moveAlike; pulse++)
        {
            Recover(_sums[pulse], share: 1, pulses.Samples[pulse], pulses);
        }
    }

    private void Recover(Transform washed, double share, int[] samples, Pulses pulses)
    {
        _recovering.Begin(washed, pulses.Recovery);
        foreach (var alike in Parting(samples, sample => pulses.Timelines[sample].Recovering))
        {
            var cells = _recovering.At(pulses.Timelines[alike[0]].Recovering);
            foreach (var sample in alike)
            {
                pulses.Reached(sample, cells, share);
            }
        }
    }

    /// <param name="Samples">In groups that were treated equally long, the shortest first.</param>
    private sealed record Pulses(List<int[]> Samples, Timeline[] Timelines, Phase Recovery, SampleReached Reached);
}
