using FlowKin.Kinetics.Laws;
using FlowKin.Numerics;

namespace FlowKin.Kinetics.Models;

/// <summary>
/// A gene that is always on, in cells whose lasting differences have a shape of their own. A claim of switching must
/// beat them all.
/// </summary>
internal abstract class Rival(Culture culture) : AlwaysOnModel(culture)
{
    public override string Description => $"A gene that is always on, with {Name} variation";

    /// <summary>Wide enough to imitate the rarest bursts.</summary>
    protected sealed override ModelParameter Variation =>
        ModelParameter.Variation with
        {
            Highest = 40,
            Prior = new(LogMean: -0.7, LogSd: 1.5),
        };

    /// <summary>Without any variation, there is only the plain gene.</summary>
    public static IReadOnlyList<GeneModel> AllOf(GeneModel gene)
    {
        var culture = gene.Culture;
        if (culture.Differences.KnownVariation is not 0)
        {
            return [new SkewedRival(culture), new GammaRival(culture), new WeibullRival(culture)];
        }

        return gene.Switches ? [new AlwaysOnModel(culture)] : [];
    }

    /// <summary>One of those, or two populations.</summary>
    public static GeneModel Named(string name, GeneModel gene) =>
        name == TwoPopulationsRival.Key
            ? new TwoPopulationsRival(gene.Culture)
            : AllOf(gene).Single(rival => rival.Name == name);
}

/// <summary>Its factor is the gene's own, times another that takes the place of the switching.</summary>
internal abstract class ImitatingRival(Culture culture) : Rival(culture)
{
    private const int RatioIndex = 1;

    protected sealed override IReadOnlyList<ModelParameter> OwnParameters =>
        [
            .. base.OwnParameters,
            new(
                Name: "ratio",
                Meaning: "The first factor's part of ln(1 + CV²), over the second's.",
                Lowest: 1e-4,
                Highest: 1e3,
                Prior: new(LogMean: -1, LogSd: 2.5)
            ),
        ];

    protected sealed override void Vary(Spectrum law, double variation, ReadOnlySpan<double> parameters)
    {
        var parts = Parts(variation, parameters);
        Imitate(law, parts.Imitating);
        base.Vary(law, parts.Lasting, parameters);
    }

    protected sealed override Func<Rng, double> Varying(double variation, ReadOnlySpan<double> parameters)
    {
        var parts = Parts(variation, parameters);
        var drawLasting = base.Varying(parts.Lasting, parameters);
        var drawImitating = Imitating(parts.Imitating);
        return random => drawLasting(random) * drawImitating(random);
    }

    /// <summary>Multiplies a law by the second factor.</summary>
    protected abstract void Imitate(Spectrum law, double variation);

    protected abstract Func<Rng, double> Imitating(double variation);

    /// <summary>Each factor's coefficient of variation.</summary>
    private static (double Lasting, double Imitating) Parts(double variation, ReadOnlySpan<double> parameters)
    {
        var logVariance = LogVariance(variation);
        var ofImitating = logVariance / (1 + Math.Exp(parameters[RatioIndex]));
        var ofLasting = logVariance - ofImitating;
        return (Lasting: Math.Sqrt(Math.Exp(ofLasting) - 1), Imitating: Math.Sqrt(Math.Exp(ofImitating) - 1));
    }
}

/// <summary>A Gamma factor is the law that short bursts give.</summary>
internal sealed class GammaRival(Culture culture) : ImitatingRival(culture)
{
    public override string Name => "gamma";

    protected override void Imitate(Spectrum law, double variation) =>
        law.Times(GammaLaw.Table, [-2 * Math.Log(variation)]);

    protected override Func<Rng, double> Imitating(double variation) =>
        random => random.Gamma(shape: 1 / (variation * variation), scale: variation * variation);
}

/// <summary>
/// A Weibull factor looks like a gene that switches about once a cycle, and the other rivals cannot follow it.
/// </summary>
internal sealed class WeibullRival(Culture culture) : ImitatingRival(culture)
{
    /// <summary>The skew q at which a generalised Gamma law is Weibull.</summary>
    private const double WeibullSkew = 1;

    public override string Name => "weibull";

    protected override void Imitate(Spectrum law, double variation) =>
        law.Times(GeneralisedGammaLaw.Table, [Math.Log(variation), WeibullSkew]);

    protected override Func<Rng, double> Imitating(double variation) =>
        GeneralisedGammaLaw.Sampler([Math.Log(variation), WeibullSkew]);
}

/// <summary>Its factor's logarithm has a free skew and weight of tails, as real always-on strains need.</summary>
internal sealed class SkewedRival(Culture culture) : Rival(culture)
{
    private const int SkewIndex = 1;
    private const int TailsIndex = 2;

    public override string Name => "skewed";

    protected override ModelParameter? Skew => null;

    protected override IReadOnlyList<ModelParameter> OwnParameters =>
        [
            .. base.OwnParameters,
            new(
                Name: "skew",
                Meaning: "exp ε.",
                Lowest: Math.Exp(-SkewedLaw.MostSkew),
                Highest: Math.Exp(SkewedLaw.MostSkew),
                Prior: new(LogMean: 0, LogSd: 1)
            ),
            new(
                Name: "tails",
                Meaning: "δ.",
                Lowest: SkewedLaw.HeaviestTails,
                Highest: SkewedLaw.LightestTails,
                Prior: new(LogMean: 0, LogSd: 0.7)
            ),
        ];

    protected override void Vary(Spectrum law, double variation, ReadOnlySpan<double> parameters) =>
        law.Times(SkewedLaw.Table, [Math.Log(variation), parameters[SkewIndex], parameters[TailsIndex]]);

    protected override Func<Rng, double> Varying(double variation, ReadOnlySpan<double> parameters) =>
        SkewedLaw.Sampler([Math.Log(variation), parameters[SkewIndex], parameters[TailsIndex]]);
}
