using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using FlowKin.Kinetics;
using FlowKin.Kinetics.Laws;
using FlowKin.Kinetics.Models;

namespace FlowKin.Analysis;

/// <summary>Which cells a <see cref="SignalLaw"/> describes.</summary>
public sealed record LawOptions
{
    /// <summary>Whether each cell's signal is divided by its size. The cell cycle then drops out.</summary>
    public bool DividedBySize { get; init; }

    /// <summary>The coefficient of variation of a lasting, lognormal factor on each cell, from 0.01 to 2.</summary>
    public double Variation { get; init; } = Differences.LeastVariation;

    /// <summary>A growing culture, or one followed cell.</summary>
    public Sampling Sampling { get; init; } = Sampling.Population;
}

/// <summary>
/// The exact steady law of a two-state gene's signal X, in proteins, before counting noise and autofluorescence. It is
/// held as moments: P(X > x) = (1/2π)·∫ E[X^s]·x^(−s)/s dω along s = ¾ + iω.
/// Any number of threads may use it.
/// </summary>
public sealed class SignalLaw
{
    /// <summary>Of the law's scale. Further down, x^(−s) magnifies the rounding of the moments too much.</summary>
    private const double FaintestShare = 1e-4;

    /// <summary>The power law below that is read off between there and so many times higher.</summary>
    private const double TailSpan = 4;

    private readonly LawGrid _grid;
    private readonly double _scale;

    /// <summary>The integral's terms at x = scale, one for each frequency.</summary>
    private readonly Complex[] _terms;

    private SignalLaw(Spectrum spectrum)
    {
        Mean = spectrum.Mean;
        _grid = spectrum.Grid;
        _scale = Math.Exp(spectrum.LogScale);
        var parts = MemoryMarshal.Cast<Vector256<float>, float>(spectrum.Moments);
        _terms = new Complex[parts.Length / 2];
        for (var frequency = 0; frequency < _terms.Length; frequency++)
        {
            var places = Spectrum.PlacesOf(frequency);
            var moment = new Complex(parts[places.Real], parts[places.Imaginary]) * (Mean / _scale);

            // The negative frequencies are the conjugates, so all but the first count twice.
            var multiplicity = frequency == 0 ? 1 : 2;
            _terms[frequency] = multiplicity * moment / (_grid.Exponent(frequency) * _grid.Period);
        }
    }

    /// <summary>The mean signal, in proteins.</summary>
    public double Mean { get; }

    /// <summary>The law of a gene with a stable protein.</summary>
    /// <param name="gene">Its rates are per mean cell cycle.</param>
    /// <param name="options">Null for the defaults.</param>
    /// <exception cref="ArgumentException">A rate or an option is out of range.</exception>
    public static SignalLaw Of(CellKinetics gene, LawOptions? options = null)
    {
        options ??= new LawOptions();
        Check(gene, options);
        var spectrum = new Spectrum(LawPrecision.Sharp).Start(mean: gene.MeanProduction);
        spectrum.TimesLognormal(logVariance: Math.Log(1 + (options.Variation * options.Variation)));
        if (options.DividedBySize)
        {
            Concentration.Law(gene with { Cycle = gene.Cycle with { Variation = 0 } }, spectrum);
            return new SignalLaw(spectrum);
        }

        var exposure = ExposureLaw.OfSwitchingGene(gene.Cycle.Division, options.Sampling);
        var rates = gene.Switching;
        double[] shape = [Math.Log(rates.Activation), Math.Log(rates.Inactivation), Math.Log(gene.Cycle.Variation)];
        return new SignalLaw(spectrum.Times(gene.Production).Times(exposure, shape));
    }

    /// <summary>The share of the cells whose signal is at most this.</summary>
    public double Cdf(double signal)
    {
        Allowed.Between(nameof(signal), signal, double.NegativeInfinity, double.PositiveInfinity);
        if (signal <= 0)
        {
            return 0;
        }

        var relative = signal / _scale;
        if (double.IsPositiveInfinity(relative))
        {
            return 1;
        }

        return relative < FaintestShare ? InFaintTail(relative) : Inverted(relative);
    }

    private static void Check(CellKinetics gene, LawOptions options)
    {
        Allowed.Between("Production", gene.Production, lowest: 1e-6, highest: 1e12);
        Allowed.Between("Activation", gene.Switching.Activation, Limits.SmallestRate, Limits.LargestRate);
        Allowed.Between("Inactivation", gene.Switching.Inactivation, Limits.SmallestRate, Limits.LargestRate);
        Allowed.Between("The options' Variation", options.Variation, lowest: 0.01, highest: 2);
        Allowed.OneOf("Sampling", options.Sampling);
        if (!options.DividedBySize)
        {
            var cycle = gene.Cycle;
            Allowed.Between(
                "The cycle's Variation",
                cycle.Variation,
                Limits.SmallestVariation,
                Limits.LargestVariation
            );
            Allowed.OneOf("Division", cycle.Division);
        }
    }

    /// <summary>Each halving of the signal takes one more cycle without a burst, which gives a power law.</summary>
    private double InFaintTail(double relative)
    {
        var atFaintest = Inverted(FaintestShare);
        var higherUp = Inverted(TailSpan * FaintestShare);
        var power = atFaintest > 0 && higherUp > atFaintest ? Math.Log(higherUp / atFaintest, TailSpan) : 0;
        return atFaintest * Math.Pow(relative / FaintestShare, power);
    }

    /// <param name="relative">The signal over the law's scale.</param>
    private double Inverted(double relative)
    {
        var logarithm = Math.Log(relative);
        var above = 0.0;
        foreach (var (frequency, term) in _terms.Index())
        {
            above += (term * Complex.Exp(-_grid.Exponent(frequency) * logarithm)).Real;
        }

        return Math.Clamp(1 - above, 0, 1);
    }
}
