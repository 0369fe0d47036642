using System.Numerics;
using System.Runtime.Intrinsics;
using FlowKin.Kinetics.Courses;
using FlowKin.Kinetics.Laws;
using FlowKin.Kinetics.Models;

namespace FlowKin.Kinetics.Schedules;

/// <summary>The protein counts that a course's samples can tell apart.</summary>
/// <param name="Brightest">About that of the brightest cells.</param>
/// <param name="Faintest">About the width of the background.</param>
internal readonly record struct ProteinRange(double Brightest, double Faintest);

/// <summary>
/// The law of the protein in each sample of a course, for cells that were divided by their sizes. For one thread.
/// </summary>
internal sealed class ProteinInTime(CourseModel model, ProteinRange range, LawPrecision precision)
{
    /// <summary>In logarithms: how far below the background's width the transform reaches.</summary>
    private const double BelowTheBackground = 2.3;

    private readonly Dictionary<int, (RayGrid Grid, ScheduleWalk Walk)> _walks = [];
    private Timeline[] _timelines = [];
    private Response? _response;
    private int _stride;
    private double _logStep;
    private Vector256<float>[][] _moments = [];
    private double[] _means = [];

    private bool IsFine => precision >= LawPrecision.Direct;

    private double FinestSpacing =>
        precision switch
        {
            LawPrecision.Rough => 0.9,
            _ when IsFine => 0.15,
            _ => 0.55,
        };

    /// <summary>Follows the culture to every sample. Nothing is done again if no rate or time has changed.</summary>
    public void Follow(ReadOnlySpan<double> parameters, Timeline[] timelines)
    {
        var response = model.ResponseAt(parameters);
        var ofSwitching = Math.Min(SquaredBlurOfGene(response.Before), SquaredBlurOfGene(response.After));
        var blur = Math.Sqrt(Math.Pow(model.Steady.VariationAt(parameters), 2) + ofSwitching);
        var stride = RayGrid.StrideFor(blur, precision);
        var logStep = LogStepFor(response, blur);
        var isKnown = response == _response && timelines.AsSpan().SequenceEqual(_timelines);
        if (isKnown && stride == _stride && logStep == _logStep)
        {
            return;
        }

        _response = response;
        _timelines = timelines;
        _stride = stride;
        _logStep = logStep;
        if (model.Steady.Switches && model.Changes.Count > 0)
        {
            FollowSwitchingGene(response);
        }
    }

    /// <summary>With the cells' lasting differences.</summary>
    public void Write(ReadOnlySpan<double> parameters, int sample, Spectrum law)
    {
        var steady = model.Steady;
        if (model.Changes.Count == 0)
        {
            steady.Law!(parameters, law);
        }
        else if (steady.Switches)
        {
            steady.StartLaw(parameters, _means[sample], law);
            law.Times(_moments[sample], _means[sample], Math.Log(range.Brightest));
        }
        else
        {
            WriteAlwaysOn(parameters, _timelines[sample], law);
        }
    }

    /// <summary>
    /// A gene that turns off quickly blurs its own peak, as lasting variation does. A slow or leaky one does not.
    /// </summary>
    private static double SquaredBlurOfGene(in CellKinetics kinetics)
    {
        var offRate = kinetics.Switching.Inactivation;
        var quickness = offRate / (offRate + (2 * kinetics.Clearance));
        return kinetics.IdleProduction > 0
            ? 0
            : Math.Min(Concentration.SquaredSpread(kinetics), 0.1) * quickness * quickness;
    }

    /// <summary>
    /// A switching rate only moves cells between the peaks. Production and loss move the peaks themselves, so their
    /// steps must hide in the blur.
    /// </summary>
    private double LogStepFor(Response response, double blur)
    {
        var movesPeaks =
            response.After.Production != response.Before.Production || response.After.Loss != response.Before.Loss;
        var logStep = movesPeaks ? Math.Min(2.5 * blur, 1) : 1.4;
        return precision switch
        {
            LawPrecision.Rough => 1.5 * logStep,
            _ when IsFine => logStep / 3,
            _ => logStep,
        };
    }

    private void FollowSwitchingGene(Response response)
    {
        if (!_walks.TryGetValue(_stride, out var known))
        {
            var logRange = Math.Log(range.Brightest / range.Faintest) + BelowTheBackground;
            var newGrid = new RayGrid(LawGrid.Sampled, _stride, logRange);
            known = (newGrid, new ScheduleWalk(model.Steady.CanLock, newGrid, range.Brightest));
            _walks[_stride] = known;
        }

        var (grid, walk) = known;
        var frequencies = grid.Frequencies;
        var sums = new Complex[_timelines.Length * frequencies];
        var means = new double[_timelines.Length];
        void Add(int sample, Transform cells, double share) =>
            means[sample] += grid.AddMoments(cells, share, sums.AsSpan(sample * frequencies, frequencies));

        var strengths = Strength.Lognormal(response.Variation, _logStep, FinestSpacing);
        walk.Run(response, strengths, _timelines, Add);

        // Rounding can leave cells that hold nothing with a mean of zero or less.
        const double LeastMean = 1e-9;
        _means = Array.ConvertAll(means, mean => Math.Max(mean, LeastMean) * range.Brightest);
        _moments = new Vector256<float>[means.Length][];
        for (var sample = 0; sample < means.Length; sample++)
        {
            var ofSample = sums.AsSpan(sample * frequencies, frequencies);
            _moments[sample] = Spectrum.Pack(ofSample, factor: range.Brightest / _means[sample]);
        }
    }

    /// <summary>Without switching, a cell's level follows from its strain and the strength of its response.</summary>
    private void WriteAlwaysOn(ReadOnlySpan<double> parameters, Timeline timeline, Spectrum law)
    {
        var variation = timeline.Treated > 0 ? _response!.Variation : 0;
        var strengths = Strength.Lognormal(variation, _logStep / 1.5, FinestSpacing * 0.6);
        var strains = model.StrainsAt(parameters);
        Span<double> shares = stackalloc double[strains.Length * strengths.Length];
        Span<double> logLevels = stackalloc double[shares.Length];
        Span<double> logSds = stackalloc double[shares.Length];
        var mean = 0.0;
        for (var part = 0; part < shares.Length; part++)
        {
            var strain = strains[part / strengths.Length];
            var strength = strengths[part % strengths.Length];
            var response = _response!.Partly(strain.Responsiveness);
            var factor =
                strain.Responsiveness == 1 ? strength.Factor : Math.Pow(strength.Factor, strain.Responsiveness);
            var level = strain.Level * response.MeanAlong(timeline, factor);
            shares[part] = strain.Share * strength.Share;
            logLevels[part] = Math.Log(level) - (strain.LogSd * strain.LogSd / 2);
            logSds[part] = strain.LogSd;
            mean += shares[part] * level;
        }

        foreach (ref var logLevel in logLevels)
        {
            logLevel -= Math.Log(mean);
        }

        model.Steady.StartLaw(parameters, mean, law);
        law.Times(mean).TimesLognormals(shares, logLevels, logSds);
    }
}
