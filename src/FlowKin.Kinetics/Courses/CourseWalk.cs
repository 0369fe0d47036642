using FlowKin.Kinetics.Models;
using FlowKin.Kinetics.Walks;
using FlowKin.Numerics;

namespace FlowKin.Kinetics.Courses;

/// <summary>Cells some time after a step, one by one. It also serves unstable proteins at steady state, which the fast walk lacks.</summary>
internal static class CourseWalk
{
    /// <summary>What a cell held further back is left out once so little of it remains.</summary>
    private const double Forgotten = 2e-5;

    /// <summary>The mean of a cell's protein count, given its history.</summary>
    /// <param name="elapsed">Cycles since the step; 0 or more.</param>
    public static CellOrigin Draw(Response response, double elapsed, Sizing size, Sampling sampling, Rng random) =>
        size == Sizing.Scatter
            ? AsConcentration(response, elapsed, random)
            : AlongAncestry(response, elapsed, sampling, random);

    /// <summary>Integrates dc/dt = β·active − ρc from one switch to the next.</summary>
    public static (double Level, bool Active) Live(
        double level,
        bool active,
        double time,
        in CellKinetics kinetics,
        double clearance,
        Rng random
    )
    {
        for (var left = time; ; active = !active)
        {
            var stay =
                random.Exponential() / (active ? kinetics.Switching.Inactivation : kinetics.Switching.Activation);
            var (span, production) = (Math.Min(stay, left), active ? kinetics.Production : kinetics.IdleProduction);
            level =
                clearance == 0
                    ? level + (production * span)
                    : (production / clearance) + ((level - (production / clearance)) * Math.Exp(-clearance * span));
            if ((left -= stay) <= 0)
            {
                return (level, active);
            }
        }
    }

    private static CellOrigin AsConcentration(Response response, double elapsed, Rng random)
    {
        var (level, active) = Concentration.Steady(response.Before, random);
        if (elapsed > 0)
        {
            var after = response.DrawAfter(random);
            (level, active) = Live(level, active, elapsed, after, after.Cycle.GrowthRate + after.Loss, random);
        }

        return new(level, Own: double.NaN, active);
    }

    /// <summary>Draws the divisions backwards from now, and then runs the gene forwards along them.</summary>
    private static CellOrigin AlongAncestry(Response response, double elapsed, Sampling sampling, Rng random)
    {
        var (before, after, cycle) = (response.Before, response.DrawAfter(random), response.Before.Cycle);
        List<(double Length, double Share)> lives = [(PlainWalk.Age(cycle, sampling, random), 1)];
        var (ago, kept, scale) = (lives[0].Length, 1.0, cycle.AncestorMeanLength(sampling));
        while (ago < elapsed || kept * Math.Exp(-before.Loss * (ago - elapsed)) > Forgotten)
        {
            lives.Add((scale * cycle.DrawLength(random), cycle.DrawShare(random)));
            (kept, ago) = (ago < elapsed ? 1 : kept * lives[^1].Share, ago + lives[^1].Length);
        }

        var (level, active, atBirth, decay) = (0.0, random.Uniform() < before.Switching.ActiveFraction, 0.0, 0.0);
        for (var life = lives.Count - 1; life >= 0; ago -= lives[life--].Length)
        {
            var early = Math.Clamp(ago - elapsed, 0, lives[life].Length);
            var late = lives[life].Length - early;
            (atBirth, decay) = (level, (before.Loss * early) + (after.Loss * late));
            (level, active) = early > 0 ? Live(level, active, early, before, before.Loss, random) : (level, active);
            (level, active) = late > 0 ? Live(level, active, late, after, after.Loss, random) : (level, active);
            level *= lives[life].Share;
        }

        return new(level, Math.Max(level - (atBirth * Math.Exp(-decay)), 0), active);
    }
}
