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
    private const double AddedShape = 25, SplitShape = 140;

    private static readonly double Growth = Math.Log(2);

    private static readonly Dictionary<Division, Lazy<double>> MeanVolumes = Enum.GetValues<Division>().ToDictionary(division => division, division => new Lazy<double>(() =>
    {
        var (empty, random) = (new CellKinetics(0, Switching.AlwaysOn, new(0, division)), new Rng(1));
        return Enumerable.Range(0, 20_000).Average(_ => Grow(empty, added: 1, random).Volume);
    }));

    /// <summary>One cell of a growing culture at steady state. β is that of a cell of mean volume.</summary>
    public static GrowingCell Draw(CellKinetics kinetics, Rng random) => Grow(kinetics, 1 / MeanVolumes[kinetics.Cycle.Division].Value, random);

    private static GrowingCell Grow(CellKinetics kinetics, double added, Rng random)
    {
        var cell = new GrowingCell(added, (long)(added * kinetics.MeanProduction / Growth), random.Uniform() < kinetics.Switching.ActiveFraction);
        double Cycle() => Math.Log2(1 + (random.Gamma(AddedShape, added / AddedShape) / cell.Volume));
        for (var generation = 0; generation < Generations; generation++)
        {
            cell = cell.Live(Cycle(), kinetics, random).Divide(kinetics.Cycle, random);
        }

        // A growing culture has twice as many newborns as cells about to divide.
        return cell.Live(Cycle() * -Math.Log2(1 - (random.Uniform() / 2)), kinetics, random);
    }

    private GrowingCell Live(double time, CellKinetics kinetics, Rng random)
    {
        var (volume, active, made) = (Volume, Active, 0.0);
        for (var left = time; ; active = !active)
        {
            var stay = random.Exponential() / (active ? kinetics.Switching.Inactivation : kinetics.Switching.Activation);
            var grown = volume * Math.Exp(Growth * Math.Min(stay, left));
            made += (active ? kinetics.Production : kinetics.IdleProduction) * (grown - volume) / Growth;
            volume = grown;
            if ((left -= stay) <= 0)
            {
                return new(volume, Proteins + (made > 0 ? random.Poisson(made) : 0), active);
            }
        }
    }

    private GrowingCell Divide(CellCycle cycle, Rng random)
    {
        var share = cycle.Division == Division.Symmetric ? random.Beta(SplitShape, SplitShape) : cycle.DrawShare(random);
        return new(Volume * share, random.Binomial(Proteins, share), Active);
    }
}
