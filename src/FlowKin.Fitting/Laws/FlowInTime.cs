using FlowKin.Fitting.Courses;
using FlowKin.Flows;
using FlowKin.Kinetics.Laws;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;

namespace FlowKin.Fitting.Laws;

/// <summary>
/// The law of samples taken after a change. A flow gives the protein over its mean at each time. β, the lasting
/// differences between cells and the detector then act on that exactly.
/// </summary>
internal sealed class FlowInTime(CourseModel model, Flow flow, IReadOnlyList<Sample> samples) : Law
{
    private const int SimulatedCells = 60_000;

    public override BinProbabilities Open(LawPrecision precision) => new Opened(model, flow, samples, precision);

    /// <summary>
    /// The divergence from simulated readings to some masses, less the bias (bins − 1)/2n of their number.
    /// </summary>
    public static double ErrorOf(Sample sample, double[] simulated, double[] masses)
    {
        var divergence = FlowError.Divergence(sample.Cells.Bins.Tally(simulated), masses);
        return divergence - ((masses.Length - 1) / 2.0 / simulated.Length);
    }

    /// <summary>Against fresh simulations at every sampled time.</summary>
    public override LawError ErrorAt(double[] parameters, LawPrecision precision, Rng random)
    {
        var probabilities = Open(precision);
        var cellCount = (double)samples.Sum(sample => sample.CellCount);
        var error = 0.0;
        var variance = 0.0;
        foreach (var (index, sample) in samples.Index())
        {
            var masses = new double[sample.Cells.Counts.Length];
            probabilities.MoveTo(parameters, index);
            probabilities.Write(logBrightness: 0, masses);
            var simulated = SimulatedReadings.Of(model, parameters, sample, brightness: 1, SimulatedCells, random);

            var weight = sample.CellCount / cellCount;
            error += weight * ErrorOf(sample, simulated, masses);
            variance += Math.Pow(weight / simulated.Length, 2) * (masses.Length - 1) / 2;
        }

        return new LawError(error, Math.Sqrt(variance));
    }

    public override ControlError ControlErrorAt(double[] parameters, Rng random) =>
        ControlError.ByWidths(samples.Select(sample => sample.Cells));

    private sealed class Opened : BinProbabilities
    {
        private readonly CourseModel _model;
        private readonly Flow _flow;
        private readonly IReadOnlyList<Sample> _samples;
        private readonly Spectrum _protein;
        private readonly BinMasses[] _massesOfSample;
        private int _sample;
        private double _elapsed;

        public Opened(CourseModel model, Flow flow, IReadOnlyList<Sample> samples, LawPrecision precision)
        {
            _model = model;
            _flow = flow;
            _samples = samples;
            _protein = new Spectrum(precision);
            _massesOfSample =
            [
                .. samples.Select(sample =>
                    LawSource.MassesOf(sample.Cells.Simulator, sample.Response, _protein, Brighten)
                ),
            ];
        }

        public override void MoveTo(ReadOnlySpan<double> parameters, int sample)
        {
            // The samples from before the step share one law.
            var elapsed = _model.TimelinesAt(parameters, [_samples[sample].History])[0].Treated;
            if (sample == 0 || elapsed != _elapsed)
            {
                ComputeProtein(parameters, elapsed);
            }

            _sample = sample;
            _elapsed = elapsed;
        }

        public override void Write(double logBrightness, Span<double> masses) =>
            _massesOfSample[_sample]([logBrightness], masses);

        private static void Brighten(ReadOnlySpan<double> logBrightness, Spectrum law) => law.Shift = logBrightness[0];

        private void ComputeProtein(ReadOnlySpan<double> parameters, double elapsed)
        {
            Span<double> weights = stackalloc double[_flow.Components];
            Span<double> logMeans = stackalloc double[_flow.Components];
            Span<double> logSds = stackalloc double[_flow.Components];
            _flow.Mixture(_model.Shape.Features(_model.ShapeAt(parameters, elapsed)), weights, logMeans, logSds);
            var scale = _flow.Scale;
            for (var component = 0; component < weights.Length; component++)
            {
                logMeans[component] = scale.Centre + (scale.Spread * logMeans[component]);
                logSds[component] *= scale.Spread;
            }

            var growthOfMean = _model.ResponseAt(parameters).Mean(elapsed).Ratio;
            var mean = _model.Steady.MeanProteins(parameters) * growthOfMean;
            _model.Steady.StartLaw(parameters, mean, _protein);
            _protein.Times(mean);

            _protein.TimesLognormals(weights, logMeans, logSds);
            _model.Steady.MixStrains(parameters, _protein);
        }
    }
}
