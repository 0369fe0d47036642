using FlowKin.Kinetics.Laws;
using FlowKin.Numerics;

namespace FlowKin.Kinetics.Models;

/// <summary>A gene that is always on, in cells whose lasting differences have a shape of their own. A claim of switching must beat them all.</summary>
internal abstract class Rival(Culture culture) : AlwaysOnModel(culture)
{
    public sealed override string Description => $"A gene that is always on, with {Name} variation";

    /// <summary>Wide enough to imitate the rarest bursts.</summary>
    protected sealed override ModelParameter Variation =>
        ModelParameter.Variation with
        {
            Highest = 40,
            Prior = new(LogMean: -0.7, LogSd: 1.5),
        };

    /// <summary>Without any variation, there is only the plain gene.</summary>
    public static IReadOnlyList<GeneModel> AllOf(GeneModel gene) =>
        gene.Culture.Differences.KnownVariation is not 0
            ? [new SkewedRival(gene.Culture), new GammaRival(gene.Culture), new WeibullRival(gene.Culture)]
        : gene.Switches ? [new AlwaysOnModel(gene.Culture)]
        : [];
}

/// <summary>Its factor is the gene's own, times another that takes the place of the switching.</summary>
internal abstract class ImitatingRival(Culture culture) : Rival(culture)
{
    protected sealed override IReadOnlyList<ModelParameter> OwnParameters =>
        [
            .. base.OwnParameters,
            new(
                "ratio",
                "The first factor's part of ln(1 + CV²), over the second's.",
                1e-4,
                1e3,
                new(LogMean: -1, LogSd: 2.5)
            ),
        ];

    protected sealed override void Vary(Spectrum law, double variation, ReadOnlySpan<double> parameters)
    {
        var (first, second) = Parts(variation, parameters);
        Imitate(law, second);
        base.Vary(law, first, parameters);
    }

    protected sealed override Func<Rng, double> Varying(double variation, ReadOnlySpan<double> parameters)
    {
        var parts = Parts(variation, parameters);
        var (first, second) = (base.Varying(parts.First, parameters), Imitating(parts.Second));
        return random => first(random) * second(random);
    }

    /// <summary>Multiplies a law by the second factor.</summary>
    protected abstract void Imitate(Spectrum law, double variation);

    protected abstract Func<Rng, double> Imitating(double variation);

    /// <summary>Each factor's coefficient of variation.</summary>
    private static (double First, double Second) Parts(double variation, ReadOnlySpan<double> parameters)
    {
        var second = LogVariance(variation) / (1 + Math.Exp(parameters[1]));
        return (Math.Sqrt(Math.Exp(LogVariance(variation) - second) - 1), Math.Sqrt(Math.Exp(second) - 1));
    }
}

/// <summary>A Gamma factor is the law that short bursts give.</summary>
internal sealed class GammaRival(Culture culture) : ImitatingRival(culture)
{
    public override string Name => "gamma";

    protected override void Imitate(Spectrum law, double variation) =>
        law.Times(GammaLaw.Table, [-2 * Math.Log(variation)]);

    protected override Func<Rng, double> Imitating(double variation) =>
        random => random.Gamma(1 / (variation * variation), variation * variation);
}

/// <summary>A Weibull factor looks like a gene that switches about once a cycle, and the other rivals cannot follow it.</summary>
internal sealed class WeibullRival(Culture culture) : ImitatingRival(culture)
{
    public override string Name => "weibull";

    protected override void Imitate(Spectrum law, double variation) =>
        law.Times(GeneralisedGammaLaw.Table, [Math.Log(variation), 1]);

    protected override Func<Rng, double> Imitating(double variation) =>
        GeneralisedGammaLaw.Sampler([Math.Log(variation), 1]);
}

/// <summary>Its factor's logarithm has a free skew and weight of tails, as real always-on strains need.</summary>
internal sealed class SkewedRival(Culture culture) : Rival(culture)
{
    public override string Name => "skewed";

    protected override ModelParameter? Skew => null;

    protected override IReadOnlyList<ModelParameter> OwnParameters =>
        [
            .. base.OwnParameters,
            new(
                "skew",
                "exp ε.",
                Math.Exp(-SkewedLaw.MostSkew),
                Math.Exp(SkewedLaw.MostSkew),
                new(LogMean: 0, LogSd: 1)
            ),
            new("tails", "δ.", SkewedLaw.HeaviestTails, SkewedLaw.LightestTails, new(LogMean: 0, LogSd: 0.7)),
        ];

    protected override void Vary(Spectrum law, double variation, ReadOnlySpan<double> parameters) =>
        law.Times(SkewedLaw.Table, [Math.Log(variation), parameters[1], parameters[2]]);

    protected override Func<Rng, double> Varying(double variation, ReadOnlySpan<double> parameters) =>
        SkewedLaw.Sampler([Math.Log(variation), parameters[1], parameters[2]]);
}
