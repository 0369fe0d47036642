using FlowKin.Inference.Diagnostics;
using FlowKin.Numerics;

namespace FlowKin.Inference.Chains;

/// <summary>Warms up, fixes every proposal, and only then keeps draws, so that they come from a true Markov chain.</summary>
public static class AdaptiveMetropolis
{
    private const int SweepsPerLeap = 6,
        WantedEss = 300;

    /// <summary>Each phase's share of the warm-up, and how many breaks the straightening may have after it.</summary>
    private static readonly (double Share, int Breaks)[] Phases = [(0.1, 0), (0.1, 0), (0.15, 2), (0.2, 3), (0.45, 5)];

    /// <param name="warmUp">Sweeps in which the ridge is learned. Up to a quarter as many follow, for the proposals to settle.</param>
    /// <param name="thinning">Sweeps for each kept draw.</param>
    public static Chain Run(
        SharedTarget target,
        Survey survey,
        int warmUp,
        int draws,
        int thinning,
        Rng random,
        Action<double>? progress = null
    ) => Run(target, survey, warmUp, draws, (thinning, thinning), random, progress);

    /// <param name="thinning">Within this range, it is the least that promises enough effective draws, to judge by the end of the warm-up.</param>
    internal static Chain Run(
        SharedTarget target,
        Survey survey,
        int warmUp,
        int draws,
        (int Least, int Most) thinning,
        Rng random,
        Action<double>? progress
    )
    {
        var sampler = new BlockMetropolis(target, survey.Best);
        List<double[][]> landmarks = [.. survey.Landmarks];
        var (sweeps, stride) = (0, thinning.Least);
        void Sweep(bool adapt)
        {
            sampler.Sweep(random, adapt);
            if (sweeps % SweepsPerLeap == 0 && landmarks.Count > 1)
            {
                sampler.Leap(landmarks, random);
            }

            if (++sweeps % 256 == 0)
            {
                progress?.Invoke(sweeps / ((1.25 * warmUp) + ((double)draws * stride)));
            }
        }

        foreach (var (share, breaks) in Phases)
        {
            var length = Math.Max((int)(share * warmUp), AdaptiveProposal.Round);
            var seen = new List<double[][]>();
            for (var sweep = 0; sweep < length; sweep++)
            {
                Sweep(adapt: true);
                if (sweep >= length / 4 && sweep % 2 == 0)
                {
                    seen.Add(sampler.Point());
                }
            }

            stride =
                thinning.Most > thinning.Least
                    ? (int)
                        Math.Clamp(
                            Math.Ceiling(WantedEss * SweepsPerEffectiveDraw(seen) / draws),
                            thinning.Least,
                            thinning.Most
                        )
                    : stride;
            sampler.Reshape(seen, breaks);
            landmarks.AddRange(seen.Where((_, index) => index % 16 == 0));
        }

        for (var sweep = 0; sweep < warmUp / 4 && !sampler.IsSettled; sweep++)
        {
            Sweep(adapt: true);
        }

        var chain = new Chain(new double[draws][][], new double[draws]);
        for (var draw = 0; draw < draws; draw++)
        {
            for (var sweep = 0; sweep < stride; sweep++)
            {
                Sweep(adapt: false);
            }

            (chain.Draws[draw], chain.DensityLn[draw]) = (sampler.Point(), sampler.DensityLn);
        }

        return chain with
        {
            Acceptances = sampler.Acceptances,
        };
    }

    /// <summary>
    /// Of the slowest coordinate, from the states after every second sweep. Among many groups the largest of these short estimates
    /// is mostly noise, so their median counts.
    /// </summary>
    private static double SweepsPerEffectiveDraw(List<double[][]> seen)
    {
        double[] slowest =
        [
            .. seen[0]
                .Index()
                .Select(group =>
                    Enumerable
                        .Range(0, group.Item.Length)
                        .Max(axis =>
                            2
                            * seen.Count
                            / Math.Max(Convergence.PlainEss([.. seen.Select(point => point[group.Index][axis])]), 1)
                        )
                )
                .Order(),
        ];
        return slowest.Length < Survey.ManyGroups ? slowest[^1] : slowest[slowest.Length / 2];
    }
}

/// <param name="Draws">By draw, then group, then coordinate.</param>
public sealed record Chain(double[][][] Draws, double[] DensityLn)
{
    /// <summary>After the warm-up, the share of its random-walk steps that each block took.</summary>
    internal IReadOnlyList<double> Acceptances { get; init; } = [];

    /// <summary>Independent chains as one.</summary>
    /// <param name="places">For each chain, the places of its groups.</param>
    internal static Chain SideBySide(IReadOnlyList<int[]> places, IReadOnlyList<Chain> chains)
    {
        var sources = places
            .SelectMany((own, chain) => own.Select((place, group) => (place, chain, group)))
            .OrderBy(source => source.place)
            .ToArray();
        var draws = Enumerable.Range(0, chains[0].Draws.Length).ToArray();
        return new(
            [
                .. draws.Select(draw =>
                    Array.ConvertAll(sources, source => chains[source.chain].Draws[draw][source.group])
                ),
            ],
            [.. draws.Select(draw => chains.Sum(chain => chain.DensityLn[draw]))]
        )
        {
            Acceptances = [.. chains.SelectMany(chain => chain.Acceptances)],
        };
    }

    internal double[][] Of(int group) => Array.ConvertAll(Draws, draw => draw[group]);
}
