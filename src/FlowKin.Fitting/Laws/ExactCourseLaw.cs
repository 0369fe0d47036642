using FlowKin.Fitting.Courses;
using FlowKin.Flows;
using FlowKin.Kinetics.Courses;
using FlowKin.Kinetics.Laws;
using FlowKin.Kinetics.Models;
using FlowKin.Kinetics.Schedules;
using FlowKin.Numerics;

namespace FlowKin.Fitting.Laws;

/// <summary>The exact law of a course's samples, or of a tube whose background is fitted.</summary>
/// <param name="fitted">Each sample's response under a fitted background. Null where that is as measured.</param>
internal sealed class ExactCourseLaw(CourseModel model, IReadOnlyList<Sample> samples, StretchedResponse[]? fitted)
    : Law
{
    public override BinProbabilities Open(LawPrecision precision) => new Opened(model, samples, fitted, precision);

    /// <summary>
    /// Against a grid that is up to four times as fine, a finer sum over the cells' responses, no tables, and a
    /// response that is computed for just this background.
    /// </summary>
    public override LawError ErrorAt(double[] parameters, LawPrecision precision, Rng random)
    {
        Sample[] asFitted = [.. samples.Select(sample => model.Background is null ? sample : AsFitted(sample))];
        var reference = new Opened(model, asFitted, fitted: null, LawPrecision.Direct);
        var judged = Open(precision);
        var error = 0.0;
        foreach (var (index, sample) in samples.Index())
        {
            var divergence = FlowError.Divergence(MassesOf(reference, index), MassesOf(judged, index));
            error += sample.CellCount * Math.Max(divergence, 0);
        }

        return new LawError(Exact: error / samples.Sum(sample => sample.CellCount));

        Sample AsFitted(Sample sample) =>
            Sample.Of(sample.Hour, sample.Cells.As(model, parameters), isOneOfSeveral: false) with
            {
                Washout = sample.Washout,
            };

        double[] MassesOf(BinProbabilities probabilities, int sample)
        {
            var masses = new double[samples[sample].Cells.Counts.Length];
            probabilities.MoveTo(parameters, sample);
            probabilities.Write(logBrightness: 0, masses);
            return masses;
        }
    }

    public override ControlError ControlErrorAt(double[] parameters, Rng random)
    {
        if (samples.Count > 1)
        {
            return ControlError.ByWidths(samples.Select(sample => sample.Cells));
        }

        var cells = samples[0].Cells.As(model, parameters);
        var steady = new SteadyExactLaw(cells, LawSource.Of(cells).Response);
        return steady.ControlErrorAt(parameters[..model.Steady.Parameters.Count], random);
    }

    private sealed class Opened : BinProbabilities
    {
        private readonly CourseModel _model;
        private readonly IReadOnlyList<Sample> _samples;
        private readonly History[] _histories;
        private readonly ProteinInTime _course;
        private readonly Spectrum _protein;
        private readonly StretchedResponse.Reader[]? _readers;
        private readonly double[] _withDropped;
        private readonly double _negligible;
        private Timeline[] _timelines = [];
        private BackgroundMap _background;
        private int _sample;

        public Opened(
            CourseModel model,
            IReadOnlyList<Sample> samples,
            StretchedResponse[]? fitted,
            LawPrecision precision
        )
        {
            _model = model;
            _samples = samples;
            _histories = [.. samples.Select(sample => sample.History)];
            _course = new ProteinInTime(model, RangeOf(model, samples), precision);
            _protein = new Spectrum(precision);
            _negligible = NegligibleAt(precision);
            _readers = fitted is null ? null : [.. fitted.Zip(samples, ReaderOf)];
            _withDropped = new double[samples.Max(sample => sample.Response.Dark.Length)];
        }

        public override void MoveTo(ReadOnlySpan<double> parameters, int sample)
        {
            if (sample == 0)
            {
                _timelines = _model.TimelinesAt(parameters, _histories);
                _course.Follow(parameters, _timelines);
            }

            var isAsTheLast =
                sample > 0
                && !_model.Steady.CanLock
                && _timelines[sample].Treated + _timelines[sample - 1].Treated == 0;
            if (!isAsTheLast)
            {
                _course.Write(parameters, sample, _protein);
                _protein.Trim(_negligible);
            }

            _sample = sample;
            _background = _model.Background?.MapAt(parameters) ?? default;
            ScaleBackground(logFactor: 0);
        }

        public override void ScaleBackground(double logFactor) =>
            _readers?[_sample].Use(_background.Times(Math.Exp(logFactor)));

        public override void Write(double logBrightness, Span<double> masses)
        {
            var sample = _samples[_sample];
            var raw = _withDropped.AsSpan(0, sample.Response.Dark.Length);
            _protein.Shift = logBrightness;
            if (_readers is null)
            {
                sample.Response.Masses(_protein, raw);
            }
            else
            {
                _readers[_sample].Masses(_protein, raw);
            }

            LawSource.Normalise(raw[^sample.Cells.Counts.Length..], masses);
        }

        /// <summary>
        /// The highest frequencies cost the most, and a course is far less sure of its cells than a tube.
        /// </summary>
        private static double NegligibleAt(LawPrecision precision) =>
            precision switch
            {
                LawPrecision.Rough => 1e-4,
                LawPrecision.Coarse or LawPrecision.Sampled => 1e-5,
                _ => 0,
            };

        private static StretchedResponse.Reader ReaderOf(StretchedResponse response, Sample sample) =>
            response.Over(LawSource.EdgesOf(sample.Cells.Simulator, sample.Cells.Bins));

        private static ProteinRange RangeOf(CourseModel model, IReadOnlyList<Sample> samples)
        {
            var detector = samples[0].Cells.Simulator.Detector;
            var width = model.Background?.Guess?.Width ?? detector.Background!.Width;
            var brightest = samples.Max(sample => sample.Cells.Bins.Edges[^1]);
            var xi = detector.Xi ?? 1;
            return new ProteinRange(Brightest: Math.Max(brightest / 2, width) / xi, Faintest: width / xi);
        }
    }
}
