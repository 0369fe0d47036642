using FlowKin.Fitting.Courses;
using FlowKin.Flows;

namespace FlowKin.Fitting.Laws;

/// <param name="LogContraction">The logarithm of its prior's variance over its posterior's.</param>
/// <param name="LogLikelihood">Of the sample, with the brightness integrated out.</param>
internal readonly record struct BestBrightness(
    double Logarithm,
    double InPriorSds,
    double LogContraction,
    double LogLikelihood
);

/// <summary>
/// Integrates out one sample's own brightness, by Laplace's method. The parabola passes through the best point of a
/// fixed lattice and its two neighbours. The search begins where the last one ended, so it seldom needs a fourth
/// point, and yet the result does not depend on that. For one thread.
/// </summary>
/// <param name="likelihood">It takes one argument: the ln brightness.</param>
internal sealed class SampleBrightness(Sample sample, ConditionLikelihood likelihood)
{
    /// <summary>Of the lattice, in ln brightness.</summary>
    private const double Step = 0.03;

    /// <summary>Beyond so many SDs of its prior, a brightness would only hide a poor fit.</summary>
    private const double Reach = 5;

    private readonly double[] _counts = [.. sample.Cells.Counts, .. new double[-sample.Cells.Counts.Length & 3]];

    private readonly double _ofPerfectFit = sample.Cells.Counts.Sum(count =>
        count > 0 ? count * Math.Log(count / sample.CellCount) : 0
    );

    private Point _below = new(sample);
    private Point _middle = new(sample);
    private Point _above = new(sample);
    private int _place;

    /// <summary>For a tube, which has no brightness of its own. It is less that of a perfect fit.</summary>
    public double LogLikelihoodAsItIs() => likelihood.LogLikelihood([0]) - _ofPerfectFit;

    /// <param name="spread">The SD of its prior.</param>
    /// <param name="widening">The cells' part is divided by it.</param>
    public BestBrightness Find(double spread, double widening)
    {
        var priorPrecision = 1 / (spread * spread);
        void Evaluate(Point point, int place)
        {
            var logBrightness = place * Step;
            likelihood.WriteMasses([logBrightness], point.Masses);
            var ofCells = (BinnedFlow.LogLikelihood(_counts, point.Masses) - _ofPerfectFit) / widening;
            point.LogPosterior = ofCells - (priorPrecision * logBrightness * logBrightness / 2);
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
        var atPeak = _middle.LogPosterior + (slope * move) - (curvature * move * move / 2);
        var logarithm = (_place * Step) + move;
        var logContraction = Math.Log(curvature / priorPrecision);
        return new BestBrightness(logarithm, logarithm / spread, logContraction, atPeak - (logContraction / 2));
    }

    /// <summary>A bin's probability at the brightness that was found last, by a parabola through the same points.</summary>
    public double MassAt(BestBrightness found, int bin)
    {
        var t = (found.Logarithm / Step) - _place;
        var middle = _middle.Masses[bin];
        var slope = (_above.Masses[bin] - _below.Masses[bin]) / 2;
        var bend = _above.Masses[bin] + _below.Masses[bin] - (2 * middle);
        return Math.Max(middle + (t * slope) + (t * t * bend / 2), middle / 4);
    }

    private sealed class Point(Sample sample)
    {
        public double[] Masses { get; } = new double[(sample.Cells.Counts.Length + 3) / 4 * 4];

        public double LogPosterior { get; set; }
    }
}
