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
    /// <summary>From this many groups, a sweep costs so much that fewer scouts are sent.</summary>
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
        var chains = new Chain[scouts];
        for (var scout = 0; scout < scouts; scout++)
        {
            var start = Search(target, candidates, scout, scouts);
            progress?.Invoke((scout + 1.0) / scouts);
            var fromStart = new Survey(start, Landmarks: []);
            chains[scout] = AdaptiveMetropolis.Run(target, fromStart, warmUp: 0, draws: 30, thinning: 4, random);
        }

        var highest = chains.MaxBy(chain => chain.DensityLn.Average())!;
        return new Survey(Best: highest.Draws[^1], Landmarks: [.. chains.SelectMany(chain => chain.Draws)]);
    }

    private static double[][] Search(SharedTarget target, IReadOnlyList<double[][]> candidates, int scout, int scouts)
    {
        double[][] ShareOf(double[][] points) => [.. points.Where((_, index) => index % scouts == scout)];
        double[][][] dealt = [.. candidates.Select(ShareOf)];

        // If none of a scout's candidates has any density, it starts from another's.
        double[][][] dealtFirst = [.. dealt.Zip(candidates, (share, all) => share.Concat(all).ToArray())];
        return InitialSearch.Run(target, dealt, start: InitialSearch.Feasible(target, dealtFirst));
    }
}
