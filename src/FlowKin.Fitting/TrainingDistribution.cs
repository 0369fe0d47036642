using FlowKin.Inference;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;

namespace FlowKin.Fitting;

/// <summary>The parameters that a flow is trained on.</summary>
public sealed record TrainingDistribution(TrainingRegion Region, Func<Rng, double[]> Draw)
{
    /// <summary>The prior itself, as in the paper. The flow is trusted to 4.5 SDs.</summary>
    public static TrainingDistribution OfPrior(Prior prior)
    {
        var bounds = new Box(
            Lower: [.. prior.Parameters.Select(parameter => parameter.Mean - (4.5 * parameter.Sd))],
            Upper: [.. prior.Parameters.Select(parameter => parameter.Mean + (4.5 * parameter.Sd))]
        );
        return new(new TrainingRegion(bounds, AlongRidge: false), prior.Draw);
    }

    /// <summary>The prior, with a third of the draws spread more widely, so that its tails are learned too.</summary>
    public static TrainingDistribution OfPriorAndTails(Prior prior)
    {
        var region = OfPrior(prior).Region;
        LogPrior Widened(LogPrior parameter, int axis) =>
            parameter with
            {
                Sd = 1.6 * parameter.Sd,
                Lower = Math.Max(parameter.Lower, region.Bounds.Lower[axis]),
                Upper = Math.Min(parameter.Upper, region.Bounds.Upper[axis]),
            };

        var wide = new Prior([.. prior.Parameters.Select(Widened)]);
        return new TrainingDistribution(region, random =>
            random.Below(3) == 0 ? wide.Draw(random) : prior.Draw(random)
        );
    }

    /// <summary>Each in equal parts. Its region is only the first one's.</summary>
    public static TrainingDistribution Mixed(IReadOnlyList<TrainingDistribution> parts)
    {
        if (parts.Count == 1)
        {
            return parts[0];
        }

        return new TrainingDistribution(parts[0].Region, random => parts[random.Below(parts.Count)].Draw(random));
    }

    /// <summary>Even over a wide box about a rough fit.</summary>
    public static TrainingDistribution AroundRoughFit(KineticModel model, Prior prior, IReadOnlyList<double[]> draws)
    {
        var seen = Box.Around([.. draws.Select(draw => model.ToRidge(draw))]);
        return EvenOver(Padded(seen, model.RidgeReach), model, prior);
    }

    /// <param name="bounds">In ridge coordinates.</param>
    public static TrainingDistribution EvenOver(Box bounds, KineticModel model, Prior prior) =>
        Within(bounds, model, prior, bounds.Draw);

    /// <summary>
    /// Mostly near the pilot's draws, and for the rest even over a box that holds them all with room to spare.
    /// </summary>
    /// <param name="pilot">In ridge coordinates, as are the draws of a hotter pilot.</param>
    /// <param name="previous">
    /// The region that the pilot ran in. Where it was pressed, the new one reaches as far again.
    /// </param>
    public static TrainingDistribution AroundPilot(
        KineticModel model,
        Prior prior,
        IReadOnlyList<double[]> pilot,
        IReadOnlyList<double[]> hot,
        TrainingRegion previous
    )
    {
        double[][] draws = [.. pilot, .. hot];
        var seen = Box.Around(draws);
        var room = seen.Lower.Select((_, axis) => (0.15 * seen.Width(axis)) + 0.01).ToArray();
        var bounds = Padded(seen, room);
        var pressed = previous.AlongRidge ? previous.PressedFaces(pilot) : [];
        foreach (var (axis, isUpper) in pressed)
        {
            if (isUpper)
            {
                bounds.Upper[axis] += previous.Bounds.Width(axis);
            }
            else
            {
                bounds.Lower[axis] -= previous.Bounds.Width(axis);
            }
        }

        var evenShare = pressed.Count > 0 ? 0.6 : 0.2;
        double[] Propose(Rng random) =>
            random.Uniform() < evenShare ? bounds.Draw(random) : Near(draws, bounds, random);
        return Within(bounds, model, prior, Propose);
    }

    private static Box Padded(Box box, IReadOnlyList<double> room) =>
        new(
            Lower: [.. box.Lower.Zip(room, (end, extra) => end - extra)],
            Upper: [.. box.Upper.Zip(room, (end, extra) => end + extra)]
        );

    private static double[] Near(double[][] draws, Box bounds, Rng random)
    {
        var centre = draws[random.Below(draws.Length)];

        // The difference of two draws points along the ridge, whatever its direction.
        var from = draws[random.Below(draws.Length)];
        var to = draws[random.Below(draws.Length)];
        var stride = random.Uniform(0, 0.7);
        var point = new double[centre.Length];
        for (var axis = 0; axis < point.Length; axis++)
        {
            var alongRidge = stride * (to[axis] - from[axis]);
            var jitter = random.Normal(mean: 0, sd: 0.02 * bounds.Width(axis));
            point[axis] = centre[axis] + alongRidge + jitter;
        }

        return point;
    }

    private static TrainingDistribution Within(Box bounds, KineticModel model, Prior prior, Func<Rng, double[]> propose)
    {
        var support = prior.Support();
        double[] DrawParameters(Rng random)
        {
            var parameters = new double[bounds.Lower.Length];
            for (var attempt = 0; attempt < 1_000_000; attempt++)
            {
                var ridge = propose(random);
                var isAllowed =
                    bounds.Contains(ridge)
                    && double.IsFinite(model.FromRidge(ridge, parameters))
                    && support.Contains(parameters);

                // Costly cells are drawn less often. They are those of a fast gene, whose distribution hardly changes
                // any more.
                if (isAllowed && random.Uniform() * model.Effort(parameters) < 1)
                {
                    return parameters;
                }
            }

            throw new InferenceException("The prior's bounds leave almost no room around the data. Widen them.");
        }

        return new TrainingDistribution(new TrainingRegion(bounds, AlongRidge: true), DrawParameters);
    }
}
