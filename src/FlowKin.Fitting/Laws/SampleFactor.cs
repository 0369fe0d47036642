using FlowKin.Fitting.Courses;
using FlowKin.Flows;

namespace FlowKin.Fitting.Laws;

/// <param name="LogContraction">The logarithm of its prior's variance over its posterior's.</param>
/// <param name="LogLikelihood">Of the sample, with the factor integrated out.</param>
internal readonly record struct BestFactor(
    double Logarithm,
    double InPriorSds,
    double LogContraction,
    double LogLikelihood
)
{
    /// <summary>What its prior, and the freedom to fit it, take off the log-likelihood.</summary>
    public double Price => ((InPriorSds * InPriorSds) + LogContraction) / 2;
}

/// <summary>
/// Integrates out a factor that is one sample's own, such as its brightness, by Laplace's method. The parabola passes
/// through the best point of a
/// fixed lattice and its two neighbours. The search begins where the last one ended, so it seldom needs a fourth
/// point, and yet the result does not depend on that. For one thread.
/// </summary>
/// <param name="masses">They take one argument: the factor's logarithm.</param>
internal sealed class SampleFactor(Sample sample, BinMasses masses)
{
    /// <summary>Of the lattice, in logarithms.</summary>
    private const double Step = 0.04;

    /// <summary>Beyond so many SDs of its prior, a factor would only hide a poor fit.</summary>
    private const double Reach = 5;

    private readonly double[] _counts = [.. sample.Cells.Counts, .. new double[-sample.Cells.Counts.Length & 3]];

    private readonly ConditionLikelihood _likelihood = new(sample.Cells, masses);
    private readonly double _ofPerfectFit = sample.LogLikelihoodOfPerfectFit();
    private readonly double[] _atBest = new double[sample.Cells.Counts.Length];
    private Point _below = new(sample);
    private Point _middle = new(sample);
    private Point _above = new(sample);
    private int _place;

    /// <summary>From the middle point to the best factor, in steps.</summary>
    private double _move;

    /// <param name="spread">The SD of its prior.</param>
    /// <param name="widening">The cells' part is divided by it.</param>
    public BestFactor Find(double spread, double widening)
    {
        var priorPrecision = 1 / (spread * spread);
        void Evaluate(Point point, int place)
        {
            var logFactor = place * Step;
            _likelihood.WriteMasses([logFactor], point.Masses);
            var ofCells = (BinnedFlow.LogLikelihood(_counts, point.Masses) - _ofPerfectFit) / widening;
            point.LogPosterior = ofCells - (priorPrecision * logFactor * logFactor / 2);
        }

        var farthest = (int)(Reach * spread / Step) + 1;
        _place = Math.Clamp(_place, -farthest, farthest);
        Evaluate(_below, _place - 1);
        Evaluate(_middle, _place);
        Evaluate(_above, _place + 1);
        while (_above.LogPosterior > _middle.LogPosterior && _place < farthest)
        {
            (_below, _middle, _above) = (_middle, _above, _below);
            Evaluate(_above, ++_place + 1);
        }

        while (_below.LogPosterior > _middle.LogPosterior && _place > -farthest)
        {
            (_below, _middle, _above) = (_above, _below, _middle);
            Evaluate(_below, --_place - 1);
        }

        var slope = (_above.LogPosterior - _below.LogPosterior) / (2 * Step);
        var bend = (2 * _middle.LogPosterior) - _below.LogPosterior - _above.LogPosterior;
        var curvature = Math.Max(bend / (Step * Step), priorPrecision);
        var move = Math.Clamp(slope / curvature, -Step, Step);
        _move = move / Step;
        var atPeak = _middle.LogPosterior + (slope * move) - (curvature * move * move / 2);
        var logarithm = (_place * Step) + move;
        var logContraction = Math.Log(curvature / priorPrecision);
        return new BestFactor(logarithm, logarithm / spread, logContraction, atPeak - (logContraction / 2));
    }

    /// <summary>
    /// The bins' probabilities at the factor that was found last, by parabolas through the same points.
    /// </summary>
    public double[] MassesAtBest()
    {
        for (var bin = 0; bin < _atBest.Length; bin++)
        {
            var middle = _middle.Masses[bin];
            var slope = (_above.Masses[bin] - _below.Masses[bin]) / 2;
            var bend = _above.Masses[bin] + _below.Masses[bin] - (2 * middle);
            _atBest[bin] = Math.Max(middle + (_move * slope) + (_move * _move * bend / 2), middle / 4);
        }

        return _atBest;
    }

    private sealed class Point(Sample sample)
    {
        public double[] Masses { get; } = new double[(sample.Cells.Counts.Length + 3) / 4 * 4];

        public double LogPosterior { get; set; }
    }
}
