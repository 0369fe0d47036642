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
    /// <summary>In ln brightness: the spacing of the three points of a parabola.</summary>
    private const double ParabolaStep = 0.02;

    /// <summary>How far beyond its middle point the parabola is believed.</summary>
    private const double ParabolaReach = 0.05;

    private readonly CourseModel _model;
    private readonly BinProbabilities _probabilities;
    private readonly IReadOnlyList<Sample> _samples;

    /// <summary>Each takes one argument: the sample's ln brightness.</summary>
    private readonly ConditionLikelihood[] _ofSample;

    private readonly double[] _ofPerfectFit;

    public CourseLikelihood(CourseModel model, BinProbabilities probabilities, IReadOnlyList<Sample> samples)
    {
        _model = model;
        _probabilities = probabilities;
        _samples = samples;
        BinMasses masses = (logBrightness, target) => probabilities.Write(logBrightness[0], target);
        _ofSample = [.. samples.Select(sample => new ConditionLikelihood(sample.Cells, masses))];
        _ofPerfectFit = [.. samples.Select(OfPerfectFit)];
        ResidualCount = samples.Sum(sample => sample.Cells.Counts.Length + 2);
    }

    public int ResidualCount { get; }

    /// <param name="widening">The cells' part is divided by it.</param>
    public double LogLikelihood(ReadOnlySpan<double> parameters, double widening)
    {
        var sum = 0.0;
        for (var sample = 0; sample < _samples.Count; sample++)
        {
            var meanProteins = _probabilities.MoveTo(parameters, sample);
            sum += _model.HasBrightness
                ? OverBrightness(sample, meanProteins, _model.BrightnessSpread(parameters), widening).LogLikelihood
                : OfCells(sample, logBrightness: 0) / widening;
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
            var masses = _ofSample[sample].Masses([brightness.Logarithm]);
            var counts = _samples[sample].Cells.Counts;
            var cellCount = _samples[sample].CellCount;
            for (var bin = 0; bin < counts.Length; bin++)
            {
                residuals[place++] = scale * DevianceResidual(counts[bin], cellCount * masses[bin]);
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

    private static double OfPerfectFit(Sample sample) =>
        sample.Cells.Counts.Sum(count => count > 0 ? count * Math.Log(count / sample.CellCount) : 0);

    private BestBrightness BrightnessOf(ReadOnlySpan<double> parameters, int sample, double widening)
    {
        var meanProteins = _probabilities.MoveTo(parameters, sample);
        return _model.HasBrightness
            ? OverBrightness(sample, meanProteins, _model.BrightnessSpread(parameters), widening)
            : default;
    }

    /// <summary>
    /// By Laplace's method, about a parabola that starts where the means agree and moves to the peak.
    /// </summary>
    private BestBrightness OverBrightness(int sample, double meanProteins, double spread, double widening)
    {
        const int MostRounds = 3;
        var priorPrecision = 1 / (spread * spread);
        var centre = Math.Clamp(Math.Log(_samples[sample].MeanProteins / meanProteins), -3 * spread, 3 * spread);
        for (var round = 1; ; round++)
        {
            var below = OfCells(sample, centre - ParabolaStep) / widening;
            var middle = OfCells(sample, centre) / widening;
            var above = OfCells(sample, centre + ParabolaStep) / widening;
            var slope = ((above - below) / (2 * ParabolaStep)) - (priorPrecision * centre);
            var curvatureOfCells = ((2 * middle) - below - above) / (ParabolaStep * ParabolaStep);
            var curvature = Math.Max(curvatureOfCells, 0) + priorPrecision;
            var move = slope / curvature;
            if (Math.Abs(move) > ParabolaReach && round < MostRounds)
            {
                centre += Math.Clamp(move, -0.3, 0.3);
                continue;
            }

            move = Math.Clamp(move, -ParabolaReach, ParabolaReach);
            var atCentre = middle - (priorPrecision * centre * centre / 2);
            var atPeak = atCentre + (slope * move) - (curvature * move * move / 2);
            var logContraction = Math.Log(curvature / priorPrecision);
            return new BestBrightness(
                centre + move,
                (centre + move) / spread,
                logContraction,
                atPeak - (logContraction / 2)
            );
        }
    }

    private double OfCells(int sample, double logBrightness) =>
        _ofSample[sample].LogLikelihood([logBrightness]) - _ofPerfectFit[sample];

    /// <param name="LogContraction">The logarithm of its prior's variance over its posterior's.</param>
    /// <param name="LogLikelihood">Of the sample, with the brightness integrated out.</param>
    private readonly record struct BestBrightness(
        double Logarithm,
        double InPriorSds,
        double LogContraction,
        double LogLikelihood
    );
}
