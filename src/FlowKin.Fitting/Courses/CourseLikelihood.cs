using FlowKin.Flows;
using FlowKin.Kinetics.Laws;
using FlowKin.Kinetics.Models;

namespace FlowKin.Fitting.Courses;

/// <summary>One tube of a time course, in coarse bins: a course has many, and each is evaluated at every step.</summary>
internal sealed record CourseSample(double Hour, Condition Cells, BinResponse Response)
{
    /// <summary>With the two bins of each tail and any below zero, they fill one block of the response.</summary>
    private const int Bins = 25;

    /// <summary>A rough count for the average cell.</summary>
    public double MeanProteins { get; } = Cells.MeanProteins(Cells.Simulator.Detector.Background!.Median);

    public static CourseSample Of(double hour, Condition condition)
    {
        var coarse = condition.InBins(Bins, tailHalvings: 3);
        return new(hour, coarse, LawSource.ResponseOf(coarse.Simulator, coarse.Bins, LawGrid.Sampled));
    }
}

/// <summary>
/// The likelihood of a course under one model, for one thread. The flow gives the law of the protein at each time, and the
/// exact machinery adds the differences between cells and the detector. Each sample's brightness is integrated out.
/// </summary>
internal sealed class CourseLikelihood
{
    /// <summary>In ln brightness: the spacing of the three points of a parabola, and how far beyond them it is believed.</summary>
    private const double Step = 0.02,
        Reach = 0.05;

    private readonly CourseModel _model;
    private readonly Flow _flow;
    private readonly IReadOnlyList<CourseSample> _samples;
    private readonly ConditionLikelihood[] _likelihoods;
    private readonly double[] _saturated;
    private readonly Spectrum _law = new(LawPrecision.Sampled);

    /// <summary>The model's own. The flow's can be far out, since a component of next to no weight may lie anywhere.</summary>
    private double _mean;

    /// <param name="samples">In order of time.</param>
    public CourseLikelihood(CourseModel model, Flow flow, IReadOnlyList<CourseSample> samples)
    {
        (_model, _flow, _samples) = (model, flow, samples);
        _likelihoods =
        [
            .. samples.Select(sample => new ConditionLikelihood(
                sample.Cells,
                LawSource.MassesOf(sample.Cells.Simulator, sample.Response, _law, (shift, law) => law.Shift = shift[0])
            )),
        ];
        _saturated =
        [
            .. samples.Select(sample =>
                sample.Cells.Counts.Sum(count =>
                    count > 0 ? count * Math.Log(count / sample.Cells.SortedCells.Length) : 0
                )
            ),
        ];
    }

    /// <summary>Less that of a perfect fit, and with the cells' part divided by the widening.</summary>
    public double LogLikelihood(ReadOnlySpan<double> parameters, double widening)
    {
        double sum = 0;
        for (var (sample, last) = (0, -1.0); sample < _samples.Count; sample++)
        {
            last = Prepare(parameters, sample, last);
            sum += Integrated(sample, Math.Exp(parameters[^1]), widening).LogLikelihood;
        }

        return double.IsNaN(sum) ? double.NegativeInfinity : sum;
    }

    /// <summary>Each sample at its most likely brightness.</summary>
    public IReadOnlyList<(
        double LogBrightness,
        double Deviance,
        double[] Masses,
        (double Dim, double Bright) Strays
    )> Fits(double[] parameters, double widening) =>
        [
            .. _samples.Select(
                (_, sample) =>
                {
                    Prepare(parameters, sample, last: -1);
                    var shift = Integrated(sample, Math.Exp(parameters[^1]), widening).Shift;
                    return (
                        shift,
                        -2 * At(sample, shift),
                        _likelihoods[sample].MassesWithoutStrays([shift])[.._samples[sample].Cells.Counts.Length],
                        _likelihoods[sample].StrayShares([shift])
                    );
                }
            ),
        ];

    /// <summary>Samples before the step share one law.</summary>
    /// <returns>The cycles elapsed.</returns>
    private double Prepare(ReadOnlySpan<double> parameters, int sample, double last)
    {
        var elapsed = _model.Elapsed(parameters, _samples[sample].Hour);
        if (elapsed != last)
        {
            var (mean, scale) = (
                _model.Steady.MeanProteins(parameters) * _model.ResponseAt(parameters).Mean(elapsed).Ratio,
                _flow.Scale
            );
            Span<double> weights = stackalloc double[_flow.Components],
                means = stackalloc double[_flow.Components],
                widths = stackalloc double[_flow.Components];
            _flow.Mixture(_model.Shape.Features(_model.ShapeAt(parameters, elapsed)), weights, means, widths);
            for (var k = 0; k < weights.Length; k++)
            {
                (means[k], widths[k]) = (scale.Centre + (scale.Spread * means[k]), scale.Spread * widths[k]);
            }

            _model.Steady.StartLaw(parameters, mean, _law);
            _mean = _law.Times(mean).Mean * (1 - _law.DarkShare);
            _law.TimesLognormals(weights, means, widths);
        }

        return elapsed;
    }

    /// <summary>By Laplace's method, about a parabola that starts where the means agree and moves to the peak.</summary>
    private (double LogLikelihood, double Shift) Integrated(int sample, double spread, double widening)
    {
        var precision = 1 / (spread * spread);
        var centre = Math.Clamp(Math.Log(_samples[sample].MeanProteins / _mean), -0.5, 0.5);
        for (var round = 0; ; round++)
        {
            double low = At(sample, centre - Step) / widening,
                middle = At(sample, centre) / widening,
                high = At(sample, centre + Step) / widening;
            var (slope, curvature) = (
                ((high - low) / (2 * Step)) - (precision * centre),
                Math.Max(((2 * middle) - low - high) / (Step * Step), 0) + precision
            );
            var move = slope / curvature;
            if (Math.Abs(move) <= Reach || round == 2)
            {
                move = Math.Clamp(move, -Reach, Reach);
                return (
                    middle
                        - (precision * centre * centre / 2)
                        + (slope * move)
                        - (curvature * move * move / 2)
                        - (Math.Log(curvature / precision) / 2),
                    centre + move
                );
            }

            centre += Math.Clamp(move, -0.3, 0.3);
        }
    }

    private double At(int sample, double shift) => _likelihoods[sample].LogLikelihood([shift]) - _saturated[sample];
}
