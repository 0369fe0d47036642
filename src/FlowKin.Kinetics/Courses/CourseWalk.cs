using FlowKin.Kinetics.Models;
using FlowKin.Kinetics.Walks;
using FlowKin.Numerics;

namespace FlowKin.Kinetics.Courses;

/// <summary>
/// Cells some time after a step, one by one. It also serves unstable proteins at steady state, which the fast walk
/// lacks.
/// </summary>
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
        var timeLeft = time;
        while (true)
        {
            var leavingRate = active ? kinetics.Switching.Inactivation : kinetics.Switching.Activation;
            var stay = random.Exponential() / leavingRate;
            var span = Math.Min(stay, timeLeft);
            var production = active ? kinetics.Production : kinetics.IdleProduction;
            if (clearance == 0)
            {
                level += production * span;
            }
            else
            {
                var steadyLevel = production / clearance;
                level = steadyLevel + ((level - steadyLevel) * Math.Exp(-clearance * span));
            }

            timeLeft -= stay;
            if (timeLeft <= 0)
            {
                return (level, active);
            }

            active = !active;
        }
    }

    private static CellOrigin AsConcentration(Response response, double elapsed, Rng random)
    {
        var cell = Concentration.Steady(response.Before, random);
        if (elapsed > 0)
        {
            var after = response.DrawAfter(random);
            cell = Live(cell.Level, cell.Active, elapsed, after, after.Clearance, random);
        }

        return new CellOrigin(cell.Level, Own: double.NaN, cell.Active);
    }

    /// <summary>Draws the divisions backwards from now, and then runs the gene forwards along them.</summary>
    private static CellOrigin AlongAncestry(Response response, double elapsed, Sampling sampling, Rng random)
    {
        var before = response.Before;
        var after = response.DrawAfter(random);
        var (lives, cyclesAgo) = DrawAncestry(before, elapsed, sampling, random);

        var cell = (Level: 0.0, Active: random.Uniform() < before.Switching.ActiveFraction);
        var atBirth = 0.0;
        var decaySinceBirth = 0.0;
        for (var generation = lives.Count - 1; generation >= 0; generation--)
        {
            var life = lives[generation];
            var beforeStep = Math.Clamp(cyclesAgo - elapsed, 0, life.Length);
            var afterStep = life.Length - beforeStep;
            atBirth = cell.Level;
            decaySinceBirth = (before.Loss * beforeStep) + (after.Loss * afterStep);
            if (beforeStep > 0)
            {
                cell = Live(cell.Level, cell.Active, beforeStep, before, before.Loss, random);
            }

            if (afterStep > 0)
            {
                cell = Live(cell.Level, cell.Active, afterStep, after, after.Loss, random);
            }

            cell.Level *= life.Share;
            cyclesAgo -= life.Length;
        }

        var inherited = atBirth * Math.Exp(-decaySinceBirth);
        return new CellOrigin(cell.Level, Own: Math.Max(cell.Level - inherited, 0), cell.Active);
    }

    /// <summary>
    /// The cell's life so far, and then its ancestors', back past the step until the rest is forgotten.
    /// </summary>
    /// <returns>With how long ago the oldest began.</returns>
    private static (List<Life> Lives, double CyclesAgo) DrawAncestry(
        in CellKinetics before,
        double elapsed,
        Sampling sampling,
        Rng random
    )
    {
        var cycle = before.Cycle;
        var meanLength = cycle.AncestorMeanLength(sampling);
        var cyclesAgo = PlainWalk.Age(cycle, sampling, random);
        List<Life> lives = [new Life(Length: cyclesAgo, Share: 1)];
        var keptUntilStep = 1.0;
        while (cyclesAgo < elapsed || keptUntilStep * Math.Exp(-before.Loss * (cyclesAgo - elapsed)) > Forgotten)
        {
            var life = new Life(Length: meanLength * cycle.DrawLength(random), Share: cycle.DrawShare(random));
            lives.Add(life);
            keptUntilStep = cyclesAgo < elapsed ? 1 : keptUntilStep * life.Share;
            cyclesAgo += life.Length;
        }

        return (lives, cyclesAgo);
    }
}
