using FlowKin.Inference;
using FlowKin.Inference.Chains;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;

namespace FlowKin.Fitting;

/// <summary>The posterior of an experiment's conditions, over their ridge coordinates. It cannot tell a flow from an exact law.</summary>
/// <param name="Groups">The places of the conditions that share their first parameter, group by group.</param>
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

    public static bool Shares(KineticModel model) => model is not GeneModel { Parameters: [{ IsShared: false }, ..] };

    public static IReadOnlyList<int[]> GroupsOf(IReadOnlyList<Condition> conditions) =>
        [.. Enumerable.Range(0, conditions.Count).Chunk(Shares(conditions[0].Simulator.Model) ? conditions.Count : 1)];

    public JointPosterior UnderVaguerPrior() =>
        this with
        {
            Conditions = [.. Conditions.Select(condition => condition with { Prior = condition.VaguerPrior() })],
            Sources = [.. Sources.Select(source => source.Coarser())],
        };

    /// <summary>One chain from its own initial search. The draws are in the models' own parameters.</summary>
    public Chain Sample(ChainLength length, Rng random, Action<double>? progress = null) =>
        Chain.SideBySide(
            Groups,
            [
                .. Groups.Select(
                    (group, number) =>
                        Sample(group, length, random, share => progress?.Invoke((number + share) / Groups.Count))
                ),
            ]
        );

    private Chain Sample(int[] group, ChainLength length, Rng random, Action<double> progress)
    {
        SharedTarget Target(Func<LikelihoodSource, Condition, ConditionLikelihood> likelihood) =>
            new(
                Conditions[group[0]].Prior.Parameters[0].DensityLn,
                [
                    .. group.Select(index =>
                        Density(Conditions[index], Sources[index], likelihood(Sources[index], Conditions[index]))
                    ),
                ]
            )
            {
                // At a given mean, the cells' law moves with the active fraction, which falls as 1/β.
                Flattens = Conditions[group[0]].Simulator.Model is GeneModel { Switches: true },
            };

        double[][][] candidates =
        [
            .. group.Select(index => Candidates(Conditions[index], Sources[index].Region, length.Candidates, random)),
        ];
        var survey = Survey.Run(Target((source, condition) => source.RoughlyOver(condition)), candidates, random, _ =>
            progress(0)
        );
        var thinning = (length.Thinning, Math.Max(length.Thinning, length.MostThinning));
        var chain = AdaptiveMetropolis.Run(
            Target((source, condition) => source.Over(condition)),
            survey,
            length.WarmUp,
            length.Draws,
            thinning,
            random,
            progress
        );
        foreach (var draw in chain.Draws)
        {
            for (var place = 0; place < draw.Length; place++)
            {
                Conditions[group[place]].Simulator.Model.FromRidge([.. draw[place]], draw[place]);
            }
        }

        return chain;
    }

    private static double[][] Candidates(Condition condition, TrainingRegion? region, int count, Rng random)
    {
        var source = region switch
        {
            null => condition.StartsAround(condition.MeanProteins(condition.Simulator.Detector.Background!.Median)),
            { AlongRidge: true } => TrainingDistribution
                .EvenOver(region.Bounds, condition.Simulator.Model, condition.Prior)
                .Draw,
            _ => condition.Prior.Draw,
        };
        return [.. Enumerable.Range(0, count).Select(_ => condition.Simulator.Model.ToRidge(source(random)))];
    }

    private LogDensity Density(Condition condition, LikelihoodSource source, ConditionLikelihood likelihood)
    {
        var (model, region) = (condition.Simulator.Model, source.Region);
        var temperature = Temperature * source.Widening.Factor;
        // The penalty grows with the cells, as the pull of the likelihood does.
        var stiffness = 10.0 * condition.SortedCells.Length / temperature;
        return ridge =>
        {
            Span<double> parameters = stackalloc double[ridge.Length];
            var density = model.FromRidge(ridge, parameters) + condition.Prior.OwnDensityLn(parameters);
            var outside = region?.Bounds.SquaredDistanceTo(region.AlongRidge ? ridge : parameters) ?? 0;
            return !double.IsFinite(density) || (outside > 0 && !IsPilot)
                ? double.NegativeInfinity
                : density + (likelihood.LogLikelihood(parameters) / temperature) - (stiffness * outside);
        };
    }
}
