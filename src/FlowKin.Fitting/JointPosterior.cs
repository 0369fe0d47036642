using FlowKin.Inference;
using FlowKin.Inference.Chains;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;

namespace FlowKin.Fitting;

/// <summary>
/// The paper's posterior: several tubes in one chain, over their ridge coordinates. It cannot tell a flow from an
/// exact law.
/// </summary>
/// <param name="Groups">The places of the conditions that share β, group by group.</param>
internal sealed record JointPosterior(
    IReadOnlyList<Condition> Conditions,
    IReadOnlyList<LikelihoodSource> Sources,
    IReadOnlyList<int[]> Groups
)
{
    public JointPosterior(IReadOnlyList<Condition> conditions, IReadOnlyList<LikelihoodSource> sources)
        : this(conditions, sources, GroupsOf(conditions)) { }

    /// <inheritdoc cref="Posterior.IsPilot"/>
    public bool IsPilot { get; init; }

    /// <inheritdoc cref="Posterior.Temperature"/>
    public double Temperature { get; init; } = 1;

    /// <summary>Whether conditions can have one value of the model's first parameter.</summary>
    public static bool Shares(KineticModel model) => model is not GeneModel gene || gene.Parameters[0].IsShared;

    /// <summary>All together, if the model allows it.</summary>
    public static IReadOnlyList<int[]> GroupsOf(IReadOnlyList<Condition> conditions) =>
        GroupsOf([.. conditions.Select(condition => Shares(condition.Simulator.Model))]);

    /// <summary>Those that share come first, together. Every other stands alone.</summary>
    public static IReadOnlyList<int[]> GroupsOf(bool[] shares)
    {
        var places = Enumerable.Range(0, shares.Length).ToLookup(place => shares[place]);
        var alone = places[false].Select(place => new[] { place });
        return places[true].Any()
            ?
            [
                [.. places[true]],
                .. alone,
            ]
            : [.. alone];
    }

    public JointPosterior UnderVaguerPrior() =>
        this with
        {
            Conditions = [.. Conditions.Select(condition => condition with { Prior = condition.VaguerPrior() })],
            Sources = [.. Sources.Select(source => source.Coarser())],
        };

    /// <summary>One chain from its own initial search. The draws are in the models' own parameters.</summary>
    public Chain Sample(ChainLength length, Rng random, Action<double>? progress = null) =>
        Chain.SideBySide(Groups, SampleGroups(length, random, progress));

    /// <summary>The same, with each group's chain by itself.</summary>
    public IReadOnlyList<Chain> SampleGroups(ChainLength length, Rng random, Action<double>? progress)
    {
        var chains = new List<Chain>();
        foreach (var (number, group) in Groups.Index())
        {
            chains.Add(Sample(group, length, random, share => progress?.Invoke((number + share) / Groups.Count)));
        }

        return chains;
    }

    /// <summary>
    /// For each condition, the shares taken of the steps of its group's β and of its own other parameters.
    /// </summary>
    public double[][] AcceptancesByCondition(IReadOnlyList<Chain> ofGroups)
    {
        var acceptances = new double[Conditions.Count][];
        foreach (var (group, chain) in Groups.Zip(ofGroups))
        {
            foreach (var (place, condition) in group.Index())
            {
                acceptances[condition] = [chain.Acceptances[0], .. chain.Acceptances.Skip(place + 1).Take(1)];
            }
        }

        return acceptances;
    }

    private Chain Sample(int[] group, ChainLength length, Rng random, Action<double> progress)
    {
        var candidates = Array.ConvertAll(group, index =>
            Candidates(Conditions[index], Sources[index].Region, length.Candidates, random)
        );
        var rough = TargetOf(group, index => Sources[index].RoughlyOver(Conditions[index]));
        var survey = Survey.Run(rough, candidates, random, _ => progress(0));

        var target = TargetOf(group, index => Sources[index].Over(Conditions[index]));
        var thinning = (Least: length.Thinning, Most: Math.Max(length.Thinning, length.MostThinning));
        var chain = AdaptiveMetropolis.Run(target, survey, length.WarmUp, length.Draws, thinning, random, progress);
        foreach (var draw in chain.Draws)
        {
            for (var place = 0; place < draw.Length; place++)
            {
                double[] ridge = [.. draw[place]];
                Conditions[group[place]].Simulator.Model.FromRidge(ridge, draw[place]);
            }
        }

        return chain;
    }

    private SharedTarget TargetOf(int[] group, Func<int, ConditionLikelihood> likelihoodOf)
    {
        var first = Conditions[group[0]];
        var densities = Array.ConvertAll(group, index =>
            Density(Conditions[index], Sources[index], likelihoodOf(index))
        );
        return new SharedTarget(first.Prior.Parameters[0].DensityLn, densities)
        {
            // At a given mean, the cells' law moves with the active fraction, which falls as 1/β.
            Flattens = first.Simulator.Model is GeneModel { Switches: true },
        };
    }

    private static double[][] Candidates(Condition condition, TrainingRegion? region, int count, Rng random)
    {
        var model = condition.Simulator.Model;
        var draw = region switch
        {
            null => condition.StartsAround(condition.MeanProteins(condition.Simulator.Detector.Background!.Median)),
            { AlongRidge: true } => TrainingDistribution.EvenOver(region.Bounds, model, condition.Prior).Draw,
            _ => condition.Prior.Draw,
        };
        return [.. Enumerable.Range(0, count).Select(_ => model.ToRidge(draw(random)))];
    }

    private LogDensity Density(Condition condition, LikelihoodSource source, ConditionLikelihood likelihood)
    {
        var model = condition.Simulator.Model;
        var region = source.Region;
        var temperature = Temperature * source.Widening.Factor;

        // The penalty for leaving the region grows with the cells, as the pull of the likelihood does.
        var stiffness = 10.0 * condition.SortedCells.Length / temperature;
        return ridge =>
        {
            Span<double> parameters = stackalloc double[ridge.Length];
            var density = model.FromRidge(ridge, parameters) + condition.Prior.OwnDensityLn(parameters);
            var outside = region?.Bounds.SquaredDistanceTo(region.AlongRidge ? ridge : parameters) ?? 0;
            if (!double.IsFinite(density) || (outside > 0 && !IsPilot))
            {
                return double.NegativeInfinity;
            }

            return density + (likelihood.LogLikelihood(parameters) / temperature) - (stiffness * outside);
        };
    }
}
