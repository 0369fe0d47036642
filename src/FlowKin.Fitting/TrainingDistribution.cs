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
            [.. prior.Parameters.Select(own => own.Mean - (4.5 * own.Sd))],
            [.. prior.Parameters.Select(own => own.Mean + (4.5 * own.Sd))]
        );
        return new(new TrainingRegion(bounds, AlongRidge: false), prior.Draw);
    }

    /// <summary>The prior, with a third of the draws spread more widely, so that its tails are learned too.</summary>
    public static TrainingDistribution OfPriorAndTails(Prior prior)
    {
        var (region, _) = OfPrior(prior);
        var wide = new Prior([
            .. prior.Parameters.Select(
                (own, axis) =>
                    new LogPrior(
                        own.Mean,
                        1.6 * own.Sd,
                        Math.Max(own.Lower, region.Bounds.Lower[axis]),
                        Math.Min(own.Upper, region.Bounds.Upper[axis])
                    )
            ),
        ]);
        return new(region, random => (random.Below(3) == 0 ? wide : prior).Draw(random));
    }

    /// <summary>Each in equal parts. Its region is only the first one's.</summary>
    public static TrainingDistribution Mixed(IReadOnlyList<TrainingDistribution> parts) =>
        parts is [var only] ? only : parts[0] with { Draw = random => parts[random.Below(parts.Count)].Draw(random) };

    /// <summary>Even over a wide box about a rough fit.</summary>
    public static TrainingDistribution AroundRoughFit(KineticModel model, Prior prior, IReadOnlyList<double[]> draws)
    {
        var seen = Box.Around([.. draws.Select(draw => model.ToRidge(draw))]);
        var bounds = new Box(
            [.. seen.Lower.Zip(model.RidgeReach, (end, reach) => end - reach)],
            [.. seen.Upper.Zip(model.RidgeReach, (end, reach) => end + reach)]
        );
        return EvenOver(bounds, model, prior);
    }

    /// <param name="bounds">In ridge coordinates.</param>
    public static TrainingDistribution EvenOver(Box bounds, KineticModel model, Prior prior) =>
        Within(bounds, model, prior, bounds.Draw);

    /// <summary>Mostly near the pilot's draws, and for the rest even over a box that holds them all with room to spare.</summary>
    /// <param name="pilot">In ridge coordinates, as are the draws of a hotter pilot.</param>
    /// <param name="previous">The region that the pilot ran in. Where it was pressed, the new one reaches as far again.</param>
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
        var bounds = new Box(
            [.. seen.Lower.Zip(room, (end, extra) => end - extra)],
            [.. seen.Upper.Zip(room, (end, extra) => end + extra)]
        );
        var pressed = previous.AlongRidge ? previous.PressedFaces(pilot) : [];
        foreach (var (axis, upper) in pressed)
        {
            (upper ? bounds.Upper : bounds.Lower)[axis] += (upper ? 1 : -1) * previous.Bounds.Width(axis);
        }

        var evenShare = pressed.Count > 0 ? 0.6 : 0.2;
        return Within(bounds, model, prior, random =>
        {
            if (random.Uniform() < evenShare)
            {
                return bounds.Draw(random);
            }

            // The difference of two draws points along the ridge, whatever its direction.
            double[] centre = draws[random.Below(draws.Length)],
                from = draws[random.Below(draws.Length)],
                to = draws[random.Below(draws.Length)];
            var stride = random.Uniform(0, 0.7);
            return
            [
                .. centre.Select(
                    (value, axis) =>
                        value + (stride * (to[axis] - from[axis])) + random.Normal(0, 0.02 * bounds.Width(axis))
                ),
            ];
        });
    }

    private static TrainingDistribution Within(Box bounds, KineticModel model, Prior prior, Func<Rng, double[]> propose)
    {
        var support = prior.Support();
        return new(new TrainingRegion(bounds, AlongRidge: true), random =>
        {
            var parameters = new double[bounds.Lower.Length];
            for (var attempt = 0; attempt < 1_000_000; attempt++)
            {
                // Costly cells are drawn less often. They are those of a fast gene, whose distribution hardly changes any more.
                var ridge = propose(random);
                if (
                    bounds.Contains(ridge)
                    && double.IsFinite(model.FromRidge(ridge, parameters))
                    && support.Contains(parameters)
                    && random.Uniform() * model.Effort(parameters) < 1
                )
                {
                    return parameters;
                }
            }

            throw new InferenceException("The prior's bounds leave almost no room around the data. Widen them.");
        });
    }
}

/// <summary>
/// Where a flow was trained: a box in the model's ridge coordinates or in its own parameters, less whatever the prior
/// rules out. A face that lies beyond the prior's bounds is never met.
/// </summary>
public sealed record TrainingRegion(Box Bounds, bool AlongRidge)
{
    /// <summary>A draw within this share of the box's width from a face is at that face.</summary>
    private const double Margin = 0.02;

    /// <summary>A face is pressed when more than this share of the draws are at it or beyond.</summary>
    private const double Tolerated = 0.005;

    /// <summary>Each pressed face, as its axis and whether it is the upper one.</summary>
    /// <param name="draws">In the region's own coordinates.</param>
    public IReadOnlyList<(int Axis, bool Upper)> PressedFaces(IReadOnlyList<double[]> draws) =>
        [
            .. from axis in Enumerable.Range(0, Bounds.Lower.Length)
            from upper in (bool[])[false, true]
            let atFace = draws.Count(draw =>
                (upper ? Bounds.Upper[axis] - draw[axis] : draw[axis] - Bounds.Lower[axis])
                < Margin * Bounds.Width(axis)
            )
            where atFace > Tolerated * draws.Count
            select (axis, upper),
        ];

    /// <param name="draws">In the model's own parameters.</param>
    internal IReadOnlyList<string> PressedCoordinates(KineticModel model, IReadOnlyList<double[]> draws) =>
        [
            .. PressedFaces(AlongRidge ? [.. draws.Select(draw => model.ToRidge(draw))] : draws)
                .Select(face => (AlongRidge ? model.RidgeNames : model.ParameterNames)[face.Axis])
                .Distinct(),
        ];
}
