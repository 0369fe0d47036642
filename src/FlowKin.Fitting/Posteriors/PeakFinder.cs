using FlowKin.Fitting.Laws;
using FlowKin.Inference.Mixtures;
using FlowKin.Inference.Peaks;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;

namespace FlowKin.Fitting.Posteriors;

/// <summary>
/// Finds the peaks of one posterior. It climbs in the model's own parameters, whose bounds form a box, but with the
/// mean protein count in the place of β: the cells fix that whatever the rates. For one thread.
/// </summary>
internal sealed class PeakFinder
{
    private const int DrawsForEachStart = 8;
    private const int MostSteps = 40;
    private const int MostPeaks = 4;

    /// <summary>In deviance. A peak further below the highest holds no share of the posterior.</summary>
    private const double Depth = 24;

    /// <summary>Two peaks within so many SDs, squared, are one.</summary>
    private const double SamePeak = 3;

    /// <summary>Keeps a peak inside the prior's bounds, whatever the rounding.</summary>
    private const double Inset = 1e-3;

    private readonly CandidatePosterior _posterior;
    private readonly CourseModel _model;
    private readonly CourseLikelihood _likelihood;
    private readonly PeakSearch _search;
    private readonly double _priorWeight;

    /// <param name="priorWeight">Near 0 for the peak of the likelihood alone.</param>
    public PeakFinder(CandidatePosterior posterior, double priorWeight = 1)
    {
        _posterior = posterior;
        _model = posterior.Model;
        _likelihood = posterior.Likelihood();
        _priorWeight = priorWeight;
        var support = posterior.Prior.Support();
        var box = new Box(
            [double.NegativeInfinity, .. support.Lower.Skip(1).Select(end => end + Inset)],
            [double.PositiveInfinity, .. support.Upper.Skip(1).Select(end => end - Inset)]
        );
        _search = new PeakSearch(Residuals, _likelihood.ResidualCount + (2 * _model.Parameters.Count), box);
    }

    /// <summary>In deviance. A climb ends once its steps gain less, and a course's steps are dear.</summary>
    private double Tolerance => _posterior.Samples.Count == 1 ? 0.05 : 0.3;

    /// <summary>Each is the best of a few draws from the prior that have the cells' mean.</summary>
    public double[][] Starts(int count, Rng random)
    {
        var starts = new double[count][];
        for (var index = 0; index < count; index++)
        {
            var draws = Enumerable.Range(0, DrawsForEachStart).Select(_ => DrawStart(random));
            starts[index] = draws.MinBy(draw => _search.SumOfSquaresAt(ToSearched(draw)))!;
        }

        return starts;
    }

    /// <summary>
    /// As <see cref="Climb"/>. Each step of a course costs far more than a tube's, so there only the starts that lead
    /// after a few steps go on.
    /// </summary>
    public IReadOnlyList<Peak> Race(IReadOnlyList<double[]> starts)
    {
        const int FirstSteps = 5;
        const int Finalists = 2;
        if (_posterior.Samples.Count == 1 || starts.Count <= Finalists)
        {
            return Climb(starts);
        }

        var reached = starts.Select(start => _search.Climb(ToSearched(start), FirstSteps, Tolerance)).OfType<Peak>();
        return Climb(reached.OrderBy(peak => peak.SumOfSquares).Take(Finalists).Select(ParametersOf), mostSteps: 25);
    }

    /// <summary>The distinct peaks that these starts lead to, the highest first.</summary>
    /// <exception cref="ArithmeticException">The likelihood is zero, or no number, at every start.</exception>
    public IReadOnlyList<Peak> Climb(IEnumerable<double[]> starts, int mostSteps = MostSteps)
    {
        var reached = starts
            .Select(start => _search.Climb(ToSearched(start), mostSteps, Tolerance))
            .OfType<Peak>()
            .OrderBy(peak => peak.SumOfSquares)
            .ToList();
        if (reached.Count == 0)
        {
            throw new ArithmeticException("The likelihood could not be evaluated anywhere.");
        }

        var misfit = _posterior.Samples.Count == 1 ? 1 : reached[0].SumOfSquares / _likelihood.ResidualCount;
        var floor = reached[0].SumOfSquares + (Depth * Math.Max(misfit, 1));
        var distinct = new List<Peak>();
        foreach (var peak in reached.Where(peak => peak.SumOfSquares <= floor))
        {
            if (distinct.TrueForAll(higher => higher.SquaredDistanceTo(peak.Point) > SamePeak))
            {
                distinct.Add(peak);
            }
        }

        return [.. distinct.Take(MostPeaks)];
    }

    public double[] ParametersOf(Peak peak) => FromSearched(peak.Point);

    /// <summary>
    /// A normal law for each peak, in <see cref="SamplingCoordinates"/>. Their weights are the square roots of
    /// Laplace's, since that rule can be far out on a ridge.
    /// </summary>
    public IReadOnlyList<Component> Bells(IReadOnlyList<Peak> peaks)
    {
        var bells = peaks.Select(BellOf).ToArray();
        var logMasses = peaks
            .Zip(bells, (peak, bell) => bell.Factor.LogDeterminant - (peak.SumOfSquares / 2))
            .ToArray();
        var weights = Array.ConvertAll(logMasses, logMass => Math.Exp((logMass - logMasses.Max()) / 2));
        return [.. bells.Zip(weights, (bell, weight) => bell.Times(weight / weights.Sum()))];
    }

    /// <summary>With J the slopes of one set of coordinates in the other, the covariance is J·H⁻¹·Jᵀ.</summary>
    private Component BellOf(Peak peak)
    {
        const double Step = 1e-4;
        const double LeastCurvature = 0.05;
        var coordinates = _posterior.Coordinates();
        var size = peak.Point.Length;
        var curvature = (double[,])peak.Curvature.Clone();
        for (var axis = 0; axis < size; axis++)
        {
            curvature[axis, axis] += LeastCurvature;
        }

        var factor = new CholeskyFactor(curvature);
        var centre = coordinates.ToSampled(FromSearched(peak.Point));
        var moved = Enumerable
            .Range(0, size)
            .Select(axis => coordinates.ToSampled(FromSearched(Moved(axis))))
            .ToArray();
        var whitenedSlopes = new double[size][];
        for (var row = 0; row < size; row++)
        {
            whitenedSlopes[row] = Array.ConvertAll(moved, point => (point[row] - centre[row]) / Step);
            factor.Whiten(whitenedSlopes[row]);
        }

        var covariance = new double[size, size];
        for (var row = 0; row < size; row++)
        {
            for (var column = 0; column < size; column++)
            {
                covariance[row, column] = whitenedSlopes[row].Zip(whitenedSlopes[column], (a, b) => a * b).Sum();
            }

            covariance[row, row] += 1e-10;
        }

        return new Component(weight: 1, centre, covariance);

        double[] Moved(int axis) => [.. peak.Point.Select((value, other) => other == axis ? value + Step : value)];
    }

    /// <summary>
    /// The likelihood's, then the prior's, and then a steep penalty outside a flow's training region.
    /// </summary>
    private void Residuals(ReadOnlySpan<double> point, Span<double> residuals)
    {
        var parameters = FromSearched(point);
        _likelihood.Residuals(parameters, _posterior.Widening, residuals);

        var ofPrior = residuals[_likelihood.ResidualCount..];
        for (var axis = 0; axis < parameters.Length; axis++)
        {
            var prior = _posterior.Prior.Parameters[axis];
            ofPrior[axis] = Math.Sqrt(_priorWeight) * (parameters[axis] - prior.Mean) / prior.Sd;
        }

        if (_posterior.Law.Region is { } region)
        {
            var ofRegion = ofPrior[parameters.Length..];
            var stiffness = 20 * Math.Sqrt(_posterior.Samples[0].CellCount / _posterior.Widening);
            var inRegion = region.AlongRidge ? _model.Steady.ToRidge(parameters) : parameters;
            for (var axis = 0; axis < inRegion.Length; axis++)
            {
                var inset = 0.02 * region.Bounds.Width(axis);
                var nearest = Math.Clamp(
                    inRegion[axis],
                    region.Bounds.Lower[axis] + inset,
                    region.Bounds.Upper[axis] - inset
                );
                ofRegion[axis] = stiffness * (inRegion[axis] - nearest);
            }
        }
    }

    private double[] DrawStart(Rng random)
    {
        const int StepsTried = 20;
        var prior = _posterior.Prior;
        if (_posterior.Law.Region is { AlongRidge: true } region)
        {
            return TrainingDistribution.EvenOver(region.Bounds, _model.Steady, prior).Draw(random);
        }

        var start = prior.Draw(random);
        if (_model.Steady.Switches && _model.Background is not null && random.Below(2) == 0)
        {
            DrawSlowRates(start, random);
        }

        if (_model.Changes.Count > 0)
        {
            var steady = start[.._model.Steady.Parameters.Count];
            var withOtherSteps = Enumerable
                .Range(0, StepsTried)
                .Select(
                    double[] (_) =>
                        [.. steady, .. prior.Parameters.Skip(steady.Length).Select(step => step.Draw(random))]
                );
            start = withOtherSteps.MinBy(MissOfMeans)!;
        }

        start[0] = Math.Log(_posterior.Samples[0].MeanProteins);
        return FromSearched(start);
    }

    /// <summary>
    /// A background shows where silent cells make a peak. The prior seldom gives a gene as slow as that.
    /// </summary>
    private void DrawSlowRates(double[] start, Rng random)
    {
        foreach (var rate in (ReadOnlySpan<int>)[SamplingCoordinates.Activation, SamplingCoordinates.Inactivation])
        {
            var prior = _posterior.Prior.Parameters[rate];
            start[rate] = Math.Clamp(random.Uniform(Math.Log(0.01), Math.Log(0.7)), prior.Lower, prior.Upper);
        }
    }

    /// <summary>How far a step misses the samples' means, given the first one's.</summary>
    private double MissOfMeans(double[] parameters)
    {
        var response = _model.ResponseAt(parameters);
        var samples = _posterior.Samples;
        var timelines = _model.TimelinesAt(parameters, [.. samples.Select(sample => sample.History)]);
        var scale = samples[0].MeanProteins / response.MeanAlong(default);
        var ratios = samples.Zip(timelines, (sample, timeline) =>
            scale * response.MeanAlong(timeline) / sample.MeanProteins
        );
        return ratios.Sum(ratio => Math.Pow(Math.Log(ratio), 2));
    }

    private double[] ToSearched(double[] parameters) =>
        [Math.Log(_model.Steady.MeanProteins(parameters)), .. parameters.AsSpan(1)];

    private double[] FromSearched(ReadOnlySpan<double> point)
    {
        double[] parameters = [0, .. point[1..]];
        var logProduction = point[0] - Math.Log(_model.Steady.MeanProteins(parameters));
        var prior = _posterior.Prior.Parameters[0];
        var inset = Math.Min(Inset, (prior.Upper - prior.Lower) / 4);
        parameters[0] = Math.Clamp(logProduction, prior.Lower + inset, prior.Upper - inset);
        return parameters;
    }
}
