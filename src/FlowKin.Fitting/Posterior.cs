using FlowKin.Inference;
using FlowKin.Inference.Chains;
using FlowKin.Numerics;

namespace FlowKin.Fitting;

/// <summary>The posterior of conditions that share β, over their ridge coordinates, with flows for their likelihoods.</summary>
public sealed record Posterior(IReadOnlyList<Condition> Conditions, IReadOnlyList<Surrogate> Surrogates)
{
    /// <summary>
    /// A pilot may step out of a training region, against a steep penalty, to show where the region should grow.
    /// Draws that are reported may not.
    /// </summary>
    public bool IsPilot { get; init; }

    /// <summary>The log-likelihood is divided by this, besides its widening.</summary>
    public double Temperature { get; init; } = 1;

    public Posterior UnderVaguerPrior() => this with { Conditions = [.. Conditions.Select(condition => condition with { Prior = condition.VaguerPrior() })] };

    /// <summary>One chain from its own initial search. The draws are in the models' own parameters.</summary>
    public Chain Sample(ChainLength length, Rng random, Action<double>? progress = null)
    {
        var target = new SharedTarget(Conditions[0].Prior.Parameters[0].DensityLn, [.. Conditions.Zip(Surrogates, Density)]);
        double[][][] candidates = [.. Conditions.Zip(Surrogates, (condition, surrogate) => Candidates(condition, surrogate.Region, length.Candidates, random))];
        var survey = Survey.Run(target, candidates, random, _ => progress?.Invoke(0));
        var chain = AdaptiveMetropolis.Run(target, survey, length.WarmUp, length.Draws, length.Thinning, random, progress);
        foreach (var draw in chain.Draws)
        {
            for (var index = 0; index < draw.Length; index++)
            {
                Conditions[index].Simulator.Model.FromRidge([.. draw[index]], draw[index]);
            }
        }

        return chain;
    }

    /// <summary>The names of the coordinates along which draws of a condition press on its training region.</summary>
    public IReadOnlyList<string> PressedCoordinates(int condition, IReadOnlyList<double[]> draws)
    {
        var (model, region) = (Conditions[condition].Simulator.Model, Surrogates[condition].Region);
        var faces = region.PressedFaces(region.AlongRidge ? [.. draws.Select(draw => model.ToRidge(draw))] : draws);
        return [.. faces.Select(face => (region.AlongRidge ? model.RidgeNames : model.ParameterNames)[face.Axis]).Distinct()];
    }

    private static double[][] Candidates(Condition condition, TrainingRegion region, int count, Rng random)
    {
        var source = region.AlongRidge ? TrainingDistribution.EvenOver(region.Bounds, condition.Simulator.Model, condition.Prior).Draw : condition.Prior.Draw;
        return [.. Enumerable.Range(0, count).Select(_ => condition.Simulator.Model.ToRidge(source(random)))];
    }

    private LogDensity Density(Condition condition, Surrogate surrogate)
    {
        var (model, region) = (condition.Simulator.Model, surrogate.Region);
        var likelihood = new ConditionLikelihood(condition, surrogate.Flow);
        var temperature = Temperature * surrogate.Widening.Factor;

        // The penalty grows with the cells, as the pull of the likelihood does.
        var stiffness = 10.0 * condition.SortedCells.Length / temperature;
        return ridge =>
        {
            Span<double> parameters = stackalloc double[ridge.Length];
            var density = model.FromRidge(ridge, parameters) + condition.Prior.OwnDensityLn(parameters);
            var outside = region.Bounds.SquaredDistanceTo(region.AlongRidge ? ridge : parameters);
            return !double.IsFinite(density) || (outside > 0 && !IsPilot)
                ? double.NegativeInfinity
                : density + (likelihood.LogLikelihood(parameters) / temperature) - (stiffness * outside);
        };
    }
}

/// <param name="Candidates">For the initial search.</param>
/// <param name="WarmUp">Sweeps that adapt the sampler, and are not kept.</param>
/// <param name="Thinning">Sweeps for each kept draw.</param>
public sealed record ChainLength(int Candidates, int WarmUp, int Draws, int Thinning);
