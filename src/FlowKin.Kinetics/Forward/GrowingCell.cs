using FlowKin.Kinetics.Courses;
using FlowKin.Numerics;

namespace FlowKin.Kinetics.Forward;

/// <summary>
/// A cell with an explicit volume. It grows exponentially, adds about one birth volume before it divides, makes protein in
/// proportion to its volume, and hands each molecule to a daughter by that daughter's share of the volume.
/// Nothing here assumes <see cref="Concentration"/>, so it can test that law.
/// </summary>
/// <param name="Volume">In units of the culture's mean.</param>
internal readonly record struct GrowingCell(double Volume, long Proteins, bool Active)
{
    /// <summary>What it began with is then diluted 4,000-fold.</summary>
    private const int Generations = 12;

    /// <summary>The volume added has a CV of 20%, and an even split an SD of 3%.</summary>
    private const double AddedShape = 25,
        SplitShape = 140;

    private static readonly double Growth = Math.Log(2);

    private static readonly Dictionary<Division, Lazy<double>> MeanVolumes = Enum.GetValues<Division>()
        .ToDictionary(
            division => division,
            division => new Lazy<double>(() =>
            {
                var (empty, random) = (Response.None(new(0, Switching.AlwaysOn, new(0, division))), new Rng(1));
                return Enumerable.Range(0, 20_000).Average(_ => Grow(empty, elapsed: 0, added: 1, random).Volume);
            })
        );

    /// <summary>One cell of a growing culture at steady state. β is that of a cell of mean volume.</summary>
    public static GrowingCell Draw(CellKinetics kinetics, Rng random) =>
        Draw(Response.None(kinetics), elapsed: 0, random);

    /// <summary>The same, so many cycles after a step.</summary>
    public static GrowingCell Draw(Response response, double elapsed, Rng random) =>
        Grow(response, elapsed, 1 / MeanVolumes[response.Before.Cycle.Division].Value, random);

    private static GrowingCell Grow(Response response, double elapsed, double added, Rng random)
    {
        // The volumes do not depend on the gene. Drawn first, they tell when the step falls.
        var (before, after, volume) = (response.Before, response.DrawAfter(random), added);
        var lives = new (double Length, double Share)[Generations + 1 + (int)Math.Ceiling(2 * elapsed)];
        foreach (ref var life in lives.AsSpan())
        {
            var grown = volume + random.Gamma(AddedShape, added / AddedShape);
            life = (
                Math.Log2(grown / volume),
                before.Cycle.Division == Division.Symmetric
                    ? random.Beta(SplitShape, SplitShape)
                    : before.Cycle.DrawShare(random)
            );
            volume = grown * life.Share;
        }

        // A growing culture has twice as many newborns as cells about to divide.
        lives[^1] = (lives[^1].Length * -Math.Log2(1 - (random.Uniform() / 2)), 1);
        var ago = lives.Sum(life => life.Length);
        var cell = new GrowingCell(
            added,
            (long)(added * before.MeanProduction / (Growth + before.Loss)),
            random.Uniform() < before.Switching.ActiveFraction
        );
        foreach (var (length, share) in lives)
        {
            var early = Math.Clamp(ago - elapsed, 0, length);
            cell = cell.Live(early, before, random).Live(length - early, after, random);
            (cell, ago) = (
                share < 1 ? new(cell.Volume * share, random.Binomial(cell.Proteins, share), cell.Active) : cell,
                ago - length
            );
        }

        return cell;
    }

    private GrowingCell Live(double time, CellKinetics kinetics, Rng random)
    {
        var (volume, active, made) = (Volume, Active, 0.0);
        for (var left = time; left > 1e-9; active ^= left > 0)
        {
            var stay =
                random.Exponential() / (active ? kinetics.Switching.Inactivation : kinetics.Switching.Activation);
            var (grown, lasting) = (
                volume * Math.Exp(Growth * Math.Min(stay, left)),
                Math.Exp(-kinetics.Loss * Math.Min(stay, left))
            );
            made =
                (made * lasting)
                + (
                    (active ? kinetics.Production : kinetics.IdleProduction)
                    * (grown - (volume * lasting))
                    / (Growth + kinetics.Loss)
                );
            (volume, left) = (grown, left - stay);
        }

        var old = kinetics.Loss * time > 0 ? random.Binomial(Proteins, Math.Exp(-kinetics.Loss * time)) : Proteins;
        return new(volume, old + (made > 0 ? random.Poisson(made) : 0), active);
    }
}
