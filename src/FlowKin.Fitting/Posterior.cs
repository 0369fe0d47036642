using FlowKin.Inference.Chains;
using FlowKin.Numerics;

namespace FlowKin.Fitting;

/// <param name="Candidates">For the initial search.</param>
/// <param name="WarmUp">Sweeps that adapt the sampler, and are not kept.</param>
/// <param name="Thinning">Sweeps for each kept draw.</param>
public sealed record ChainLength(int Candidates, int WarmUp, int Draws, int Thinning)
{
    /// <summary>If it is above <see cref="Thinning"/>, a chain that mixes slowly may thin up to this much.</summary>
    internal int MostThinning { get; init; }
}

/// <summary>
/// The posterior of conditions that share β, over their ridge coordinates, with flows for their likelihoods.
/// </summary>
public sealed record Posterior(IReadOnlyList<Condition> Conditions, IReadOnlyList<Surrogate> Surrogates)
{
    /// <summary>
    /// A pilot may step out of a training region, against a steep penalty, to show where the region should grow.
    /// Draws that are reported may not.
    /// </summary>
    public bool IsPilot { get; init; }

    /// <summary>The log-likelihood is divided by this, besides its widening.</summary>
    public double Temperature { get; init; } = 1;

    /// <summary>Null for the model's own.</summary>
    internal IReadOnlyList<int[]>? Groups { get; init; }

    public Posterior UnderVaguerPrior() => this with { Conditions = Joint().UnderVaguerPrior().Conditions };

    /// <summary>One chain from its own initial search. The draws are in the models' own parameters.</summary>
    public Chain Sample(ChainLength length, Rng random, Action<double>? progress = null) =>
        Joint().Sample(length, random, progress);

    /// <summary>The names of the coordinates along which draws of a condition press on its training region.</summary>
    public IReadOnlyList<string> PressedCoordinates(int condition, IReadOnlyList<double[]> draws) =>
        Surrogates[condition].Region.PressedCoordinates(Conditions[condition].Simulator.Model, draws);

    internal JointPosterior Joint() =>
        new(
            Conditions,
            [.. Surrogates.Select(surrogate => new FlowSource(surrogate))],
            Groups ?? JointPosterior.GroupsOf(Conditions)
        )
        {
            IsPilot = IsPilot,
            Temperature = Temperature,
        };
}
