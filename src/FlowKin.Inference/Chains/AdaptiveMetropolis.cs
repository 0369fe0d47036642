using FlowKin.Inference.Diagnostics;
using FlowKin.Numerics;

namespace FlowKin.Inference.Chains;

/// <summary>
/// Warms up, fixes every proposal, and only then keeps draws, so that they come from a true Markov chain.
/// </summary>
public static class AdaptiveMetropolis
{
    private const int SweepsPerLeap = 6;
    private const int WantedEss = 300;

    /// <summary>Each phase's share of the warm-up, and how many breaks the straightening may have after it.</summary>
    private static readonly (double Share, int Breaks)[] Phases =
    [
        (Share: 0.1, Breaks: 0),
        (Share: 0.1, Breaks: 0),
        (Share: 0.15, Breaks: 2),
        (Share: 0.2, Breaks: 3),
        (Share: 0.45, Breaks: 5),
    ];

    /// <param name="warmUp">
    /// Sweeps in which the ridge is learned. Up to a quarter as many follow, for the proposals to settle.
    /// </param>
    /// <param name="thinning">Sweeps for each kept draw.</param>
    public static Chain Run(
        SharedTarget target,
        Survey survey,
        int warmUp,
        int draws,
        int thinning,
        Rng random,
        Action<double>? progress = null
    ) => Run(target, survey, warmUp, draws, (Least: thinning, Most: thinning), random, progress);

    /// <param name="thinning">
    /// The least in this range is taken that promises enough effective draws, to judge by the end of the warm-up.
    /// </param>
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
        var walk = new Walk(target, survey, random, progress, warmUp, draws) { Thinning = thinning.Least };
        foreach (var (share, breaks) in Phases)
        {
            var seen = walk.Explore(sweeps: Math.Max((int)(share * warmUp), AdaptiveProposal.Round));
            if (thinning.Most > thinning.Least)
            {
                var needed = Math.Ceiling(WantedEss * SweepsPerEffectiveDraw(seen) / draws);
                walk.Thinning = (int)Math.Clamp(needed, thinning.Least, thinning.Most);
            }

            walk.LearnFrom(seen, breaks);
        }

        walk.Settle();
        return walk.KeepDraws();
    }

    /// <summary>
    /// Of the slowest coordinate, from the states after every second sweep. Among many groups the largest of these
    /// short estimates is mostly noise, so their median counts.
    /// </summary>
    private static double SweepsPerEffectiveDraw(List<double[][]> seen)
    {
        double OfCoordinate(int group, int axis)
        {
            var effectiveDraws = Convergence.PlainEss([.. seen.Select(point => point[group][axis])]);
            return 2 * seen.Count / Math.Max(effectiveDraws, 1);
        }

        var slowest = new double[seen[0].Length];
        for (var group = 0; group < slowest.Length; group++)
        {
            slowest[group] = Enumerable.Range(0, seen[0][group].Length).Max(axis => OfCoordinate(group, axis));
        }

        Array.Sort(slowest);
        return slowest.Length < Survey.ManyGroups ? slowest[^1] : slowest[slowest.Length / 2];
    }

    /// <summary>One chain on its way: the sampler, the landmarks that it leaps by, and how far it has come.</summary>
    private sealed class Walk(
        SharedTarget target,
        Survey survey,
        Rng random,
        Action<double>? progress,
        int warmUp,
        int draws
    )
    {
        private readonly BlockMetropolis _sampler = new(target, survey.Best);
        private readonly List<double[][]> _landmarks = [.. survey.Landmarks];
        private int _sweeps;

        /// <summary>Sweeps for each kept draw.</summary>
        public int Thinning { get; set; }

        /// <returns>The state after every second sweep, leaving out the first quarter.</returns>
        public List<double[][]> Explore(int sweeps)
        {
            List<double[][]> seen = [];
            for (var sweep = 0; sweep < sweeps; sweep++)
            {
                Sweep(adapt: true);
                if (sweep >= sweeps / 4 && sweep % 2 == 0)
                {
                    seen.Add(_sampler.Point());
                }
            }

            return seen;
        }

        public void LearnFrom(List<double[][]> seen, int breaks)
        {
            _sampler.Reshape(seen, breaks);
            _landmarks.AddRange(seen.Where((_, index) => index % 16 == 0));
        }

        public void Settle()
        {
            for (var sweep = 0; sweep < warmUp / 4 && !_sampler.IsSettled; sweep++)
            {
                Sweep(adapt: true);
            }
        }

        public Chain KeepDraws()
        {
            var points = new double[draws][][];
            var densityLn = new double[draws];
            for (var draw = 0; draw < draws; draw++)
            {
                for (var sweep = 0; sweep < Thinning; sweep++)
                {
                    Sweep(adapt: false);
                }

                points[draw] = _sampler.Point();
                densityLn[draw] = _sampler.DensityLn;
            }

            return new Chain(points, densityLn) { Acceptances = _sampler.Acceptances };
        }

        private void Sweep(bool adapt)
        {
            _sampler.Sweep(random, adapt);
            if (_sweeps % SweepsPerLeap == 0 && _landmarks.Count > 1)
            {
                _sampler.Leap(_landmarks, random);
            }

            _sweeps++;
            if (_sweeps % 256 == 0)
            {
                var expectedSweeps = (1.25 * warmUp) + ((double)draws * Thinning);
                progress?.Invoke(_sweeps / expectedSweeps);
            }
        }
    }
}
