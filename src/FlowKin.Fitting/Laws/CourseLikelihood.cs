using FlowKin.Fitting.Courses;
using FlowKin.Fitting.Posteriors;
using FlowKin.Kinetics.Models;

namespace FlowKin.Fitting.Laws;

/// <summary>One sample under some parameters, at its most likely brightness.</summary>
/// <param name="BackgroundFactor">Its own, on a fitted background. It is 1 elsewhere.</param>
/// <param name="Masses">The probability of each bin, with room for strays.</param>
/// <param name="MassesWithoutStrays">What the candidate explains by itself.</param>
internal sealed record SampleFit(
    double Brightness,
    double BackgroundFactor,
    double[] Masses,
    double[] MassesWithoutStrays,
    double DimStrays,
    double BrightStrays
);

/// <summary>
/// The likelihood of a condition's samples under one candidate, less that of a perfect fit. In a course each sample
/// has a brightness of its own, and then a factor of its own on a fitted background. They are integrated out in
/// turn. For one thread.
/// </summary>
internal sealed class CourseLikelihood
{
    /// <summary>
    /// Of a sample, after those of its bins: one for each factor, and last the price of fitting them.
    /// </summary>
    public const int ExtraResiduals = 3;

    private readonly CourseModel _model;
    private readonly BinProbabilities _probabilities;
    private readonly IReadOnlyList<Sample> _samples;

    /// <summary>Each takes one argument: the sample's ln brightness.</summary>
    private readonly ConditionLikelihood[] _ofSample;

    private readonly SampleFactor[] _brightnesses;
    private readonly SampleFactor[] _backgrounds;
    private readonly double[] _ofPerfectFit;
    private double _logBrightness;

    public CourseLikelihood(CourseModel model, BinProbabilities probabilities, IReadOnlyList<Sample> samples)
    {
        _model = model;
        _probabilities = probabilities;
        _samples = samples;
        void ByBrightness(ReadOnlySpan<double> logBrightness, Span<double> masses) =>
            probabilities.Write(logBrightness[0], masses);
        void ByBackground(ReadOnlySpan<double> logFactor, Span<double> masses)
        {
            probabilities.ScaleBackground(logFactor[0]);
            probabilities.Write(_logBrightness, masses);
        }

        SampleFactor[] Factors(bool areFitted, BinMasses masses) =>
            areFitted ? [.. samples.Select(sample => new SampleFactor(sample, masses))] : [];

        _ofSample = [.. samples.Select(sample => new ConditionLikelihood(sample.Cells, ByBrightness))];
        _brightnesses = Factors(model.HasBrightness, ByBrightness);
        _backgrounds = Factors(model.HasBackgroundSpread, ByBackground);
        _ofPerfectFit = [.. samples.Select(sample => sample.LogLikelihoodOfPerfectFit())];
        ResidualCount = samples.Sum(sample => sample.Cells.Counts.Length + ExtraResiduals);
    }

    public int ResidualCount { get; }

    /// <summary>Null where all the samples have the same rates.</summary>
    public WellEffects? Wells { get; init; }

    /// <param name="widening">The cells' part is divided by it.</param>
    public double LogLikelihood(ReadOnlySpan<double> parameters, double widening)
    {
        if (Wells is not null)
        {
            return ByResiduals(parameters, widening);
        }

        var sum = 0.0;
        for (var sample = 0; sample < _samples.Count; sample++)
        {
            var (brightness, background) = FactorsOf(parameters, sample, widening);
            if (_model.HasBackgroundSpread)
            {
                sum += background.LogLikelihood - brightness.Price;
            }
            else if (_model.HasBrightness)
            {
                sum += brightness.LogLikelihood;
            }
            else
            {
                sum += (_ofSample[sample].LogLikelihood([0]) - _ofPerfectFit[sample]) / widening;
            }
        }

        return double.IsNaN(sum) ? double.NegativeInfinity : sum;
    }

    /// <summary>Terms whose squares add up to −2·<see cref="LogLikelihood"/>.</summary>
    public void Residuals(ReadOnlySpan<double> parameters, double widening, Span<double> residuals)
    {
        var scale = 1 / Math.Sqrt(widening);
        var place = 0;
        for (var sample = 0; sample < _samples.Count; sample++)
        {
            var (brightness, background) = FactorsOf(parameters, sample, widening);
            var lastFitted = _model.HasBackgroundSpread ? _backgrounds : _brightnesses;
            var masses = _model.HasBrightness ? lastFitted[sample].MassesAtBest() : _ofSample[sample].Masses([0]);
            var counts = _samples[sample].Cells.Counts;
            var cellCount = _samples[sample].CellCount;
            for (var bin = 0; bin < counts.Length; bin++)
            {
                residuals[place++] = scale * DevianceResidual(counts[bin], cellCount * masses[bin]);
            }

            residuals[place++] = brightness.InPriorSds;
            residuals[place++] = background.InPriorSds;
            residuals[place++] = Math.Sqrt(brightness.LogContraction + background.LogContraction);
        }

        Wells?.Shrink(residuals);
    }

    public SampleFit[] SampleFits(double[] parameters, double widening)
    {
        var fits = new SampleFit[_samples.Count];
        for (var sample = 0; sample < fits.Length; sample++)
        {
            var (brightness, background) = FactorsOf(parameters, sample, widening);
            _probabilities.ScaleBackground(background.Logarithm);
            var likelihood = _ofSample[sample];
            var bins = _samples[sample].Cells.Counts.Length;
            var strays = likelihood.StrayShares([brightness.Logarithm]);
            fits[sample] = new SampleFit(
                Math.Exp(brightness.Logarithm),
                Math.Exp(background.Logarithm),
                likelihood.Masses([brightness.Logarithm])[..bins],
                likelihood.MassesWithoutStrays([brightness.Logarithm])[..bins],
                strays.Dim,
                strays.Bright
            );
        }

        return fits;
    }

    /// <summary>The signed root of a bin's part of the deviance, 2·[n·ln(n/m) − (n − m)].</summary>
    private static double DevianceResidual(double count, double expected)
    {
        var logTerm = count > 0 ? count * Math.Log(count / expected) : 0;
        var deviance = 2 * Math.Max(logTerm - (count - expected), 0);
        return Math.CopySign(Math.Sqrt(deviance), count - expected);
    }

    private double ByResiduals(ReadOnlySpan<double> parameters, double widening)
    {
        var residuals = new double[ResidualCount];
        Residuals(parameters, widening, residuals);
        var sumOfSquares = residuals.Sum(residual => residual * residual);
        return double.IsNaN(sumOfSquares) ? double.NegativeInfinity : -sumOfSquares / 2;
    }

    private (BestFactor Brightness, BestFactor Background) FactorsOf(
        ReadOnlySpan<double> parameters,
        int sample,
        double widening
    )
    {
        _probabilities.MoveTo(parameters, sample);
        if (!_model.HasBrightness)
        {
            return default;
        }

        var brightness = _brightnesses[sample].Find(_model.BrightnessSpread(parameters), widening);
        if (!_model.HasBackgroundSpread)
        {
            return (brightness, Background: default);
        }

        _logBrightness = brightness.Logarithm;
        return (brightness, _backgrounds[sample].Find(_model.BackgroundSpread(parameters), widening));
    }
}
