using FlowKin.Numerics;

namespace FlowKin.Inference.Chains;

/// <summary>
/// A look round before a chain starts. A real posterior can have several modes, as when either bursts or uneven cycles
/// could explain a sample's width. So the candidates are dealt out to several initial searches, each followed by a
/// short chain.
/// </summary>
/// <param name="Best">Where the scout with the highest density ended.</param>
/// <param name="Landmarks">Draws from every scout, for a chain to leap by.</param>
public sealed record Survey(double[][] Best, IReadOnlyList<double[][]> Landmarks)
{
    /// <summary>From this many groups, a sweep is so dear that fewer scouts are sent.</summary>
    internal const int ManyGroups = 24;

    /// <param name="candidates">For each group, equally many points.</param>
    public static Survey Run(
        SharedTarget target,
        IReadOnlyList<double[][]> candidates,
        Rng random,
        Action<double>? progress = null
    )
    {
        var scouts = candidates.Count < ManyGroups ? 5 : 3;
        var chains = Enumerable
            .Range(0, scouts)
            .Select(scout =>
            {
                double[][][] own =
                [
                    .. candidates.Select(all => all.Where((_, index) => index % scouts == scout).ToArray()),
                ];
                var start = InitialSearch.Run(
                    target,
                    own,
                    InitialSearch.Feasible(
                        target,
                        [.. own.Zip(candidates, (first, rest) => first.Concat(rest).ToArray())]
                    )
                );
                progress?.Invoke((scout + 1.0) / scouts);
                return AdaptiveMetropolis.Run(target, new Survey(start, []), warmUp: 0, draws: 30, thinning: 4, random);
            })
            .ToArray();
        return new Survey(
            chains.MaxBy(chain => chain.DensityLn.Average())!.Draws[^1],
            [.. chains.SelectMany(chain => chain.Draws)]
        );
    }
}
