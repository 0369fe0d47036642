using FlowKin.Fitting.Courses;
using FlowKin.Fitting.Laws;
using FlowKin.Inference;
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

    public SamplingCoordinates Coordinates() => new(Model, HasRidge);

    /// <summary>For one thread.</summary>
    public CourseLikelihood Likelihood() => new(Model, Law.Open(Precision), Samples);

    /// <summary>Over <see cref="SamplingCoordinates"/>, for one thread.</summary>
    public LogDensity Density()
    {
        var likelihood = Likelihood();
        var coordinates = Coordinates();
        var ofFirstParameter = Prior.Parameters[0];
        return point =>
        {
            Span<double> parameters = stackalloc double[point.Length];
            var logJacobian = coordinates.FromSampled(point, parameters);
            var logPrior = ofFirstParameter.DensityLn(parameters[0]) + Prior.OwnDensityLn(parameters);
            if (!double.IsFinite(logJacobian + logPrior) || !IsWhereTrained(parameters))
            {
                return double.NegativeInfinity;
            }

            return logJacobian + logPrior + likelihood.LogLikelihood(parameters, Widening);
        };
    }

    private bool IsWhereTrained(ReadOnlySpan<double> parameters) =>
        Law.Region is not { } region
        || region.Bounds.Contains(region.AlongRidge ? Model.Steady.ToRidge(parameters) : parameters);
}
