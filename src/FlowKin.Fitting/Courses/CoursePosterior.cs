using FlowKin.Fitting.Estimates;
using FlowKin.Flows;
using FlowKin.Inference;
using FlowKin.Inference.Chains;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;

namespace FlowKin.Fitting.Courses;

/// <summary>One candidate's posterior for one course. It keeps to where the flow is trained.</summary>
/// <param name="SteadyPrior">Of the steady model's parameters.</param>
internal sealed record CoursePosterior(
    CourseModel Model,
    Flow Flow,
    IReadOnlyList<CourseSample> Samples,
    Prior SteadyPrior
)
{
    /// <summary>Of all the parameters.</summary>
    public Prior Prior { get; init; } =
        new([
            .. SteadyPrior.Parameters.Select(
                (own, place) =>
                    Model.RangeOf(place) is var (lower, upper)
                    && Math.Max(own.Lower, lower) < Math.Min(own.Upper, upper)
                        ? own with
                        {
                            Lower = Math.Max(own.Lower, lower),
                            Upper = Math.Min(own.Upper, upper),
                        }
                        : throw new InferenceException(
                            FormattableString.Invariant(
                                $"A time course needs {Model.Steady.ParameterNames[place]} between {Math.Exp(lower):G2} and {Math.Exp(upper):G2}, which its prior rules out. Widen the prior's bounds."
                            )
                        )
            ),
            .. Model.Own.Select(parameter => Hypothesis.PriorOf(parameter, parameter.Prior)),
        ]);

    private int SteadyCount => SteadyPrior.Parameters.Count;

    public CourseLikelihood Likelihood() => new(Model, Flow, Samples);

    /// <summary>The bounds stay, since the flow ends there.</summary>
    public CoursePosterior UnderVaguerPrior() =>
        this with
        {
            Prior = Prior.Vaguer(
                [.. Model.Steady.PriorDoubt, .. Model.Own.SkipLast(1).Select(_ => 3.0), 1],
                Prior.Support()
            ),
        };

    /// <summary>One chain from its own search, in the model's own parameters.</summary>
    public Chain Sample(ChainLength length, double widening, Rng random, Action<double>? progress = null)
    {
        var likelihood = Likelihood();
        var target = new SharedTarget(
            Prior.Parameters[0].DensityLn,
            [
                ridge =>
                {
                    Span<double> parameters = stackalloc double[ridge.Length];
                    var density = FromRidge(ridge, parameters) + Prior.OwnDensityLn(parameters);
                    return double.IsFinite(density)
                        ? density + likelihood.LogLikelihood(parameters, widening)
                        : double.NegativeInfinity;
                },
            ]
        )
        {
            Flattens = Model.Steady.Switches,
        };
        double[][] candidates = [.. Enumerable.Range(0, length.Candidates).Select(_ => Candidate(random))];
        var survey = Survey.Run(target, [candidates], random, _ => progress?.Invoke(0));
        var chain = AdaptiveMetropolis.Run(
            target,
            survey,
            length.WarmUp,
            length.Draws,
            (length.Thinning, Math.Max(length.Thinning, length.MostThinning)),
            random,
            progress
        );
        Array.ForEach(chain.Draws, draw => FromRidge([.. draw[0]], draw[0]));
        return chain;
    }

    /// <summary>A draw from the prior with the first sample's mean, and of a few steps the one that best gives the others'.</summary>
    private double[] Candidate(Rng random)
    {
        var steady = Prior.Draw(random)[..SteadyCount];
        steady[0] = Math.Clamp(
            steady[0] + Math.Log(Samples[0].MeanProteins / Model.Steady.MeanProteins(steady)),
            Prior.Parameters[0].Lower,
            Prior.Parameters[0].Upper
        );
        double Miss(double[] parameters) =>
            Samples.Sum(sample =>
                Math.Pow(
                    Math.Log(
                        Model.ResponseAt(parameters).Mean(Model.Elapsed(parameters, sample.Hour)).Ratio
                            * Samples[0].MeanProteins
                            / sample.MeanProteins
                    ),
                    2
                )
            );
        var best = Enumerable
            .Range(0, 20)
            .Select(_ => (double[])[.. steady, .. Prior.Parameters.Skip(SteadyCount).Select(own => own.Draw(random))])
            .MinBy(Miss)!;
        return [.. Model.Steady.ToRidge(steady), .. best[SteadyCount..]];
    }

    private double FromRidge(ReadOnlySpan<double> ridge, Span<double> parameters)
    {
        ridge[SteadyCount..].CopyTo(parameters[SteadyCount..]);
        return Model.Steady.FromRidge(ridge[..SteadyCount], parameters[..SteadyCount]);
    }
}
