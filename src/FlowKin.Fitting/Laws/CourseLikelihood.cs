using FlowKin.Fitting.Courses;
using FlowKin.Kinetics.Models;

namespace FlowKin.Fitting.Laws;

/// <summary>One sample under some parameters, at its most likely brightness.</summary>
/// <param name="Masses">The probability of each bin, with room for strays.</param>
/// <param name="MassesWithoutStrays">What the candidate explains by itself.</param>
internal sealed record SampleFit(
    double Brightness,
    double[] Masses,
    double[] MassesWithoutStrays,
    double DimStrays,
    double BrightStrays
);

/// <summary>
/// The likelihood of a condition's samples under one candidate, less that of a perfect fit. Where each sample has a
/// brightness of its own, that is integrated out. For one thread.
/// </summary>
internal sealed class CourseLikelihood
{
    private readonly CourseModel _model;
    private readonly BinProbabilities _probabilities;
    private readonly IReadOnlyList<Sample> _samples;

    /// <summary>Each takes one argument: the sample's ln brightness.</summary>
    private readonly ConditionLikelihood[] _ofSample;

    private readonly SampleBrightness[] _brightnesses;

    public CourseLikelihood(CourseModel model, BinProbabilities probabilities, IReadOnlyList<Sample> samples)
    {
        _model = model;
        _probabilities = probabilities;
        _samples = samples;
        BinMasses masses = (logBrightness, target) => probabilities.Write(logBrightness[0], target);
        _ofSample = [.. samples.Select(sample => new ConditionLikelihood(sample.Cells, masses))];
        _brightnesses = [.. samples.Zip(_ofSample, (sample, likelihood) => new SampleBrightness(sample, likelihood))];
        ResidualCount = samples.Sum(sample => sample.Cells.Counts.Length + 2);
    }

    public int ResidualCount { get; }

    /// <param name="widening">The cells' part is divided by it.</param>
    public double LogLikelihood(ReadOnlySpan<double> parameters, double widening)
    {
        var sum = 0.0;
        for (var sample = 0; sample < _samples.Count; sample++)
        {
            var brightness = BrightnessOf(parameters, sample, widening);
            sum += _model.HasBrightness ? brightness.LogLikelihood : _brightnesses[sample].LogLikelihoodAsItIs() / widening;
        }

        return double.IsNaN(sum) ? double.NegativeInfinity : sum;
    }

    /// <summary>
    /// Terms whose squares add up to −2·<see cref="LogLikelihood"/>: one for each bin, and two for each brightness.
    /// </summary>
    public void Residuals(ReadOnlySpan<double> parameters, double widening, Span<double> residuals)
    {
        var scale = 1 / Math.Sqrt(widening);
        var place = 0;
        for (var sample = 0; sample < _samples.Count; sample++)
        {
            var brightness = BrightnessOf(parameters, sample, widening);
            var ofTube = _model.HasBrightness ? null : _ofSample[sample].Masses([0]);
var counts = _samples[sample].Cells.Counts;
            var cellCount = _samples[sample].CellCount;
            for (var bin = 0; bin < counts.Length; bin++)
            {
                var mass = ofTube?[bin] ?? _brightnesses[sample].MassAt(brightness, bin);
residuals[place++] = scale * DevianceResidual(counts[bin], cellCount * mass);
            }

            residuals[place++] = brightness.InPriorSds;
            residuals[place++] = Math.Sqrt(brightness.LogContraction);
        }
    }

    public SampleFit[] SampleFits(double[] parameters, double widening)
    {
        var fits = new SampleFit[_samples.Count];
        for (var sample = 0; sample < fits.Length; sample++)
        {
            var logBrightness = BrightnessOf(parameters, sample, widening).Logarithm;
            var likelihood = _ofSample[sample];
            var bins = _samples[sample].Cells.Counts.Length;
            var strays = likelihood.StrayShares([logBrightness]);
            fits[sample] = new SampleFit(
                Math.Exp(logBrightness),
                likelihood.Masses([logBrightness])[..bins],
                likelihood.MassesWithoutStrays([logBrightness])[..bins],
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

    private BestBrightness BrightnessOf(ReadOnlySpan<double> parameters, int sample, double widening)
    {
        _probabilities.MoveTo(parameters, sample);
        var brightness = _brightnesses[sample];
        return _model.HasBrightness ? brightness.Find(_model.BrightnessSpread(parameters), widening) : default;
    }
}
