using FlowKin.Kinetics.Courses;
using FlowKin.Numerics;

namespace FlowKin.Kinetics.Schedules;

/// <summary>The plain twin of <see cref="ScheduleWalk"/>: one cell's concentration, from switch to switch.</summary>
internal static class ScheduleSimulator
{
    public static (double Level, int State) Draw(Response response, Timeline timeline, Rng random)
    {
        var steady = Concentration.Steady(response.Before, random);
        var cell = (steady.Level, State: steady.Active ? Phase.Active : Phase.Silent);
        if (response.Before.Locking != default)
        {
            cell = Live(cell, timeline.Waiting, response.Before, random);
        }

        if (timeline.Treated > 0)
        {
            cell = Live(cell, timeline.Treated, response.DrawAfter(random), random);
        }

        return Live(cell, timeline.Recovering, response.Before, random);
    }

    private static (double Level, int State) Live(
        (double Level, int State) cell,
        double time,
        in CellKinetics kinetics,
        Rng random
    )
    {
        var (level, state) = cell;
        var clearance = kinetics.Clearance;
        var timeLeft = time;
        while (timeLeft > 0)
        {
            var (switching, locking) = state switch
            {
                Phase.Active => (kinetics.Switching.Inactivation, kinetics.Locking.FromActive),
                Phase.Silent => (kinetics.Switching.Activation, kinetics.Locking.FromSilent),
                _ => (0, 0),
            };
            var leavingRate = switching + locking;
            var stay = leavingRate > 0 ? random.Exponential() / leavingRate : double.PositiveInfinity;
            var steadyLevel = (state == Phase.Active ? kinetics.Production : kinetics.IdleProduction) / clearance;
            level = steadyLevel + ((level - steadyLevel) * Math.Exp(-clearance * Math.Min(stay, timeLeft)));
            timeLeft -= stay;
            if (timeLeft > 0)
            {
                var locks = locking > 0 && random.Uniform() * leavingRate < locking;
                var other = state == Phase.Active ? Phase.Silent : Phase.Active;
                state = locks ? Phase.Locked : other;
            }
        }

        return (level, state);
    }
}
