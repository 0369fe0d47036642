using FlowKin.Numerics;

namespace FlowKin.Inference.Chains;

/// <summary>Warms up, fixes every proposal, and only then keeps draws, so that they come from a true Markov chain.</summary>
public static class AdaptiveMetropolis
{
    private const int SweepsPerLeap = 6;

    /// <summary>Each phase's share of the warm-up, and how many breaks the straightening may have after it.</summary>
    private static readonly (double Share, int Breaks)[] Phases = [(0.1, 0), (0.1, 0), (0.15, 2), (0.2, 3), (0.45, 5)];

    /// <param name="warmUp">Sweeps in which the ridge is learned. Up to a quarter as many follow, for the proposals to settle.</param>
    /// <param name="thinning">Sweeps for each kept draw.</param>
    public static Chain Run(SharedTarget target, Survey survey, int warmUp, int draws, int thinning, Rng random, Action<double>? progress = null)
    {
        var sampler = new BlockMetropolis(target, survey.Best);
        List<double[][]> landmarks = [.. survey.Landmarks];
        var sweeps = 0;
        void Sweep(bool adapt)
        {
            sampler.Sweep(random, adapt);
            if (sweeps % SweepsPerLeap == 0 && landmarks.Count > 1)
            {
                sampler.Leap(landmarks, random);
            }

            if (++sweeps % 256 == 0)
            {
                progress?.Invoke(sweeps / ((1.25 * warmUp) + ((double)draws * thinning)));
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
            for (var sweep = 0; sweep < thinning; sweep++)
            {
                Sweep(adapt: false);
            }

            (chain.Draws[draw], chain.DensityLn[draw]) = (sampler.Point(), sampler.DensityLn);
        }

        return chain;
    }
}

/// <param name="Draws">By draw, then group, then coordinate.</param>
public sealed record Chain(double[][][] Draws, double[] DensityLn);
