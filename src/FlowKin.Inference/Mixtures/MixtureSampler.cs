using FlowKin.Numerics;

namespace FlowKin.Inference.Mixtures;

/// <summary>The kept draws of one chain.</summary>
/// <param name="Acceptance">The share of its strides that it took.</param>
internal sealed record ChainDraws(double[][] Draws, double[] DensityLn, double Acceptance);

/// <summary>Chains that have been warmed up.</summary>
internal interface IChainSampler
{
    /// <param name="thinning">Steps for each kept draw.</param>
    /// <param name="keepGoing">Called now and then. It may throw to stop the work.</param>
    ChainDraws[] Run(int draws, int thinning, Action keepGoing);

    /// <summary>Takes chains that have not converged for more warm-up.</summary>
    void LearnFrom(IReadOnlyList<ChainDraws> chains);
}

/// <summary>
/// Samples a density of a few coordinates, starting from its peaks and their curvature. A crowd of short chains first
/// teaches a <see cref="Mixture"/> the density's shape. The mixture is then fixed, and only then are draws kept, so
/// they come from true Markov chains. For one thread.
/// </summary>
internal sealed class MixtureSampler : IChainSampler
{
    private const int FewestWalkers = 12;
    private const int StepsPerStride = 4;
    private const int MostDrawsToLearnFrom = 2000;
    private const double WantedAcceptance = 0.3;

    /// <summary>
    /// The peaks keep this share of the proposals, so that one which the crowd has left can be found again.
    /// </summary>
    private const double ShareOfPeaks = 0.06;

    /// <summary>The share of the warm-up after which the mixture is fitted again, in turn.</summary>
    private static readonly double[] Lessons = [0.12, 0.13, 0.2, 0.25, 0.3];

    private readonly IReadOnlyList<Component> _peaks;
    private readonly Walker[] _walkers;
    private readonly Rng _random;
    private readonly int _chains;
    private Mixture _learned;
    private double _strideSize;

    /// <param name="peaks">With weights that add up to 1. The density must be above zero at each centre.</param>
    public MixtureSampler(LogDensity density, IReadOnlyList<Component> peaks, int chains, Rng random)
    {
        _peaks = peaks;
        _chains = chains;
        _random = random;
        _learned = new Mixture(peaks);
        _strideSize = 1 / Math.Sqrt(_learned.Dimension);
        _walkers = new Walker[Math.Max(chains, FewestWalkers)];
        for (var index = 0; index < _walkers.Length; index++)
        {
            _walkers[index] = new Walker(density, _learned, peaks[index % peaks.Count].Centre);
        }
    }

    public int MostComponents { get; init; } = 10;

    /// <param name="steps">Of all the walkers together.</param>
    public void WarmUp(int steps)
    {
        foreach (var share in Lessons)
        {
            var rounds = (int)(share * steps / _walkers.Length);
            var visited = new List<double[]>();
            for (var round = 0; round < rounds; round++)
            {
                var jumps = round % 2 == 1;
                MoveEveryWalker(jumps);
                if (jumps && round > rounds / 8)
                {
                    visited.AddRange(_walkers.Select(walker => walker.Point()));
                }
            }

            Learn(visited);
        }
    }

    public ChainDraws[] Run(int draws, int thinning, Action keepGoing)
    {
        var chains = new ChainDraws[_chains];
        for (var chain = 0; chain < _chains; chain++)
        {
            chains[chain] = Run(_walkers[chain], draws, thinning, keepGoing);
        }

        return chains;
    }

    /// <summary>
    /// Some steps from any point. Each one's kind is drawn, so that the way back is as likely as the way there.
    /// </summary>
    public (double[] Point, double DensityLn) Wander(double[] from, int steps)
    {
        var walker = _walkers[0];
        walker.MoveTo(from);
        for (var step = 0; step < steps; step++)
        {
            _ = _random.Below(StepsPerStride) == 0 ? walker.Stride(DrawStrideSize(), _random) : walker.Jump(_random);
        }

        return (walker.Point(), walker.DensityLn);
    }

    public void LearnFrom(IReadOnlyList<ChainDraws> chains) => Learn([.. chains.SelectMany(chain => chain.Draws)]);

    private ChainDraws Run(Walker walker, int count, int thinning, Action keepGoing)
    {
        var draws = new double[count][];
        var densities = new double[count];
        var strides = 0;
        var stridesTaken = 0;
        for (var step = 0; step < count * (long)thinning; step++)
        {
            if (step % StepsPerStride == 0)
            {
                strides++;
                stridesTaken += walker.Stride(DrawStrideSize(), _random) ? 1 : 0;
            }
            else
            {
                walker.Jump(_random);
            }

            if ((step + 1) % thinning == 0)
            {
                draws[step / thinning] = walker.Point();
                densities[step / thinning] = walker.DensityLn;
            }

            if (step % 1024 == 0)
            {
                keepGoing();
            }
        }

        return new ChainDraws(draws, densities, Acceptance: (double)stridesTaken / strides);
    }

    private void MoveEveryWalker(bool jumps)
    {
        if (jumps)
        {
            Array.ForEach(_walkers, walker => walker.Jump(_random));
            return;
        }

        var taken = _walkers.Count(walker => walker.Stride(DrawStrideSize(), _random));
        var acceptance = (double)taken / _walkers.Length;
        _strideSize = Math.Min(_strideSize * Math.Exp(0.5 * (acceptance - WantedAcceptance)), 3);
    }

    /// <summary>Some strides are much shorter, for the narrow parts of a ridge.</summary>
    private double DrawStrideSize() => _random.Below(4) == 0 ? _strideSize / 4 : _strideSize;

    private void Learn(List<double[]> visited)
    {
        if (visited.Count == 0)
        {
            return;
        }

        var lesson = visited.Spaced(Math.Min(visited.Count, MostDrawsToLearnFrom));
        _learned = MixtureFit.To(lesson, _learned, MostComponents);
        var ofPeaks = _peaks.Select(peak => peak.Times(ShareOfPeaks));
        var proposal = new Mixture(_learned.Components.Concat(ofPeaks));
        Array.ForEach(_walkers, walker => walker.Use(proposal));
    }
}
