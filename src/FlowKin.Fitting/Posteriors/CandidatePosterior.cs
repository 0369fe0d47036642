using FlowKin.Fitting.Courses;
using FlowKin.Fitting.Laws;
using FlowKin.Inference;
using FlowKin.Inference.Emulation;
using FlowKin.Kinetics.Laws;
using FlowKin.Kinetics.Models;

namespace FlowKin.Fitting.Posteriors;

/// <summary>One candidate's posterior for one condition.</summary>
/// <param name="Widening">The log-likelihood is divided by it.</param>
internal sealed record CandidatePosterior(
    IReadOnlyList<Sample> Samples,
    CourseModel Model,
    Law Law,
    Prior Prior,
    double Widening,
    LawPrecision Precision
)
{
    /// <summary>A snapshot leaves the rates on a ridge. A course that shows them switching does not.</summary>
    private bool HasRidge { get; init; } = true;

    /// <summary>Null where all the samples have the same rates.</summary>
    private WellEffects? Wells { get; init; }

    /// <summary>Under the user's prior, with no widening.</summary>
    public static CandidatePosterior Of(Course course, Candidate candidate)
    {
        var hypothesis = course.Hypotheses.Of(candidate);
        var law = course.LawOf(candidate, hypothesis.Model);
        return new(course.Samples, hypothesis.Model, law, hypothesis.Prior, Widening: 1, LawPrecision.Sampled);
    }

    /// <summary>With as coarse a table of the law as so many cells allow.</summary>
    /// <param name="decidesKinetics">Whether its draws give estimates of the switching rates.</param>
    public CandidatePosterior Widened(double widening, bool decidesKinetics)
    {
        var effectiveCells = Samples.Sum(sample => sample.CellCount) / widening;
        return this with { Widening = widening, Precision = LawSource.PrecisionFor(effectiveCells, decidesKinetics) };
    }

    public CandidatePosterior WithoutRidge() => this with { HasRidge = false };

    /// <summary>With rates that differ between the samples. Set the widening first.</summary>
    /// <param name="spread">The SD of their logarithms.</param>
    public CandidatePosterior WithWells(double spread, double[] peak) =>
        spread == 0
            ? this
            : this with
            {
                Wells = new WellEffects(SampleSlopes.At(this, peak), Model.RatesOfAWell(), spread),
            };

    public SamplingCoordinates Coordinates() => new(Model, HasRidge);

    /// <summary>For one thread.</summary>
    public CourseLikelihood Likelihood() => new(Model, Law.Open(Precision), Samples) { Wells = Wells };

    /// <summary>Over <see cref="SamplingCoordinates"/>, for one thread.</summary>
    public LogDensity Density()
    {
        var likelihood = Likelihood();
        var coordinates = Coordinates();
        return point =>
        {
            Span<double> parameters = stackalloc double[point.Length];
            var ofPrior = PriorAt(coordinates, point, parameters);
            return double.IsFinite(ofPrior) ? ofPrior + likelihood.LogLikelihood(parameters, Widening) : ofPrior;
        };
    }

    /// <summary>The same, with its prior apart from its likelihood's residuals.</summary>
    public LeastSquaresPosterior AsLeastSquares()
    {
        var likelihood = Likelihood();
        var coordinates = Coordinates();
        var parameters = new double[Model.Parameters.Count];
        void Residuals(ReadOnlySpan<double> point, Span<double> residuals)
        {
            coordinates.FromSampled(point, parameters);
            likelihood.Residuals(parameters, Widening, residuals);
        }

        return new(point => PriorAt(coordinates, point, parameters), Residuals, likelihood.ResidualCount);
    }

    /// <summary>The logarithm of the prior's density at a point, whose parameters it writes.</summary>
    private double PriorAt(SamplingCoordinates coordinates, ReadOnlySpan<double> point, Span<double> parameters)
    {
        var logJacobian = coordinates.FromSampled(point, parameters);
        var logPrior = Prior.Parameters[0].DensityLn(parameters[0]) + Prior.OwnDensityLn(parameters);
        var isPossible = double.IsFinite(logJacobian + logPrior) && IsWhereTrained(parameters);
        return isPossible ? logJacobian + logPrior : double.NegativeInfinity;
    }

    private bool IsWhereTrained(ReadOnlySpan<double> parameters) =>
        Law.Region is not { } region
        || region.Bounds.Contains(region.AlongRidge ? Model.Steady.ToRidge(parameters) : parameters);
}
