using FlowKin.Inference.Mixtures;
using FlowKin.Inference.Peaks;
using FlowKin.Numerics;
using MathNet.Numerics.Statistics;

namespace FlowKin.Inference.Emulation;

/// <summary>A posterior whose prior is cheap, and whose likelihood is a dear sum of squares.</summary>
/// <param name="OfPrior">Where it is −∞, no residuals are asked for.</param>
internal sealed record LeastSquaresPosterior(LogDensity OfPrior, Residuals Residuals, int ResidualCount);

/// <summary>
/// Samples a dear posterior with few evaluations. Each step first wanders far under an <see cref="Emulator"/>. The true
/// posterior then accepts or refuses where that ended, by the ratio of the emulator's errors at the two points
/// (Liu 2001, §9.4). So the chains have the true posterior as their law, however poor the emulator: that costs only
/// time. For one thread.
/// </summary>
internal sealed class EmulatedSampler : IChainSampler
{
    private const int MostLessons = 4;
    private const int MostKnown = 2000;
    private const int MostComponents = 4;
    private const int WarmUpForEachCoordinate = 600;
    private const int StepsOfWandering = 20;

    /// <summary>In nats. With a typical error below this in a lesson, most steps are accepted.</summary>
    private const double GoodEnough = 0.8;

    /// <summary>
    /// Factors on the emulated log-likelihood. A chain sticks where that is too low, so it is made a little broad. For
    /// the lessons it is much broader, to learn the tails.
    /// </summary>
    private const double FlatteningForChains = 0.9;
    private const double FlatteningForLessons = 0.55;

    private readonly LeastSquaresPosterior _posterior;
    private readonly IReadOnlyList<Component> _peaks;
    private readonly Rng _random;
    private readonly Evaluation[] _chains;
    private List<Evaluation> _known;
    private Emulator _emulator;
    private MixtureSampler _wanderer;

    /// <param name="peaks">With weights that add up to 1. The density must be above zero at each centre.</param>
    public EmulatedSampler(LeastSquaresPosterior posterior, IReadOnlyList<Component> peaks, int chains, Rng random)
    {
        _posterior = posterior;
        _peaks = peaks;
        _random = random;
        _known = [.. peaks.Select(peak => Evaluate(peak.Centre))];
        _chains = [.. Enumerable.Repeat(_known[0], chains)];

        var aroundPeaks = AroundThePeaks(2 * TermCount);
        _known.AddRange(aroundPeaks.Select(Evaluate));
        _emulator = Learn(aroundPeaks);
        _wanderer = Wanderer(FlatteningForLessons);
    }

    private int Dimension => _peaks[0].Centre.Length;

    private int TermCount => EmulatorTerms.CountFor(Dimension);

    /// <summary>
    /// Teaches the emulator where its own draws fall, until it foresees them. The chains start at some of those.
    /// </summary>
    public void WarmUp()
    {
        for (var lesson = 0; ; lesson++)
        {
            var draws = _wanderer.Run(draws: (TermCount / 3) + 10, StepsOfWandering, keepGoing: () => { });
            double[][] points = [.. draws.SelectMany(chain => chain.Draws)];
            var latest = Array.ConvertAll(points, Evaluate);
            var error = TypicalError(latest);
            _known.AddRange(latest);
            _emulator = Learn(points);
            var isDone = lesson + 1 == MostLessons || (lesson > 0 && error < GoodEnough);
            _wanderer = Wanderer(isDone ? FlatteningForChains : FlatteningForLessons);
            if (isDone)
            {
                StartChains(latest);
                return;
            }
        }
    }

    private void StartChains(Evaluation[] latest)
    {
        var likely = latest.OrderByDescending(evaluation => evaluation.DensityLn).Take(latest.Length / 2).ToArray();
        for (var chain = 0; chain < _chains.Length; chain++)
        {
            _chains[chain] = likely[_random.Below(likely.Length)];
            Run(chain, count: 1, thinning: 20, keepGoing: () => { });
        }
    }

    public ChainDraws[] Run(int draws, int thinning, Action keepGoing) =>
        [.. Enumerable.Range(0, _chains.Length).Select(chain => Run(chain, draws, thinning, keepGoing))];

    public void LearnFrom(IReadOnlyList<ChainDraws> chains)
    {
        _emulator = Learn([.. chains.SelectMany(chain => chain.Draws)]);
        _wanderer = Wanderer(FlatteningForChains);
    }

    /// <summary>
    /// The mean distance from the median error. A step that is sure to be refused counts no more than that.
    /// </summary>
    private double TypicalError(Evaluation[] evaluations)
    {
        const double SureRefusal = 3;
        var errors = Array.ConvertAll(evaluations, evaluation =>
            evaluation.DensityLn - Emulated(evaluation.Point, flattening: 1)
        );
        var median = errors.Median();
        return errors.Average(error => Math.Min(Math.Abs(error - median), SureRefusal));
    }

    private ChainDraws Run(int chain, int count, int thinning, Action keepGoing)
    {
        var draws = new double[count][];
        var densities = new double[count];
        var here = _chains[chain];
        var errorHere = here.DensityLn - Emulated(here.Point, FlatteningForChains);
        var taken = 0;
        for (var step = 0; step < count * thinning; step++)
        {
            var (point, emulated) = _wanderer.Wander(here.Point, StepsOfWandering);
            var trial = Evaluate(point);
            var errorThere = trial.DensityLn - emulated;
            Remember(trial, surprise: Math.Abs(errorThere - errorHere));
            if (_random.Uniform() < Math.Exp(errorThere - errorHere))
            {
                (here, errorHere) = (trial, errorThere);
                taken++;
            }

            draws[step / thinning] = here.Point;
            densities[step / thinning] = here.DensityLn;
            if (step % 64 == 0)
            {
                keepGoing();
            }
        }

        _chains[chain] = here;
        return new ChainDraws(draws, densities, Acceptance: (double)taken / (count * thinning));
    }

    /// <summary>If the chains must go on, the next emulator learns most from where this one was most wrong.</summary>
    private void Remember(Evaluation evaluation, double surprise)
    {
        if (_random.Uniform() < surprise * surprise / 10)
        {
            _known.Add(evaluation);
        }

        if (_known.Count > MostKnown)
        {
            _known[_random.Below(MostKnown)] = _known[^1];
            _known.RemoveAt(_known.Count - 1);
        }
    }

    private Evaluation Evaluate(double[] point)
    {
        var residuals = new double[_posterior.ResidualCount];
        _posterior.Residuals(point, residuals);
        var sumOfSquares = 0.0;
        foreach (var residual in residuals)
        {
            sumOfSquares += residual * residual;
        }

        var density = _posterior.OfPrior(point) - (sumOfSquares / 2);
        return new Evaluation(point, residuals, double.IsNaN(density) ? double.NegativeInfinity : density);
    }

    /// <summary>
    /// A peak in a corner of the prior has most of its bell outside, so a draw is pulled in until it is not.
    /// </summary>
    private double[][] AroundThePeaks(int count)
    {
        var bells = new Mixture(_peaks);
        var points = new double[count][];
        for (var index = 0; index < count; index++)
        {
            var peak = index % _peaks.Count;
            var size = 1.0;
            do
            {
                points[index] = [.. _peaks[peak].Centre];
                bells.AddStep(peak, size, _random, points[index]);
                size *= 0.99;
            } while (!double.IsFinite(_posterior.OfPrior(points[index])));
        }

        return points;
    }

    private Emulator Learn(double[][] typical)
    {
        _known = _known.FindAll(evaluation => double.IsFinite(evaluation.DensityLn));
        return new Emulator(_known, new EmulatorTerms(typical));
    }

    private double Emulated(ReadOnlySpan<double> point, double flattening)
    {
        var ofPrior = _posterior.OfPrior(point);
        return double.IsFinite(ofPrior) ? ofPrior - (flattening * _emulator.SumOfSquares(point) / 2) : ofPrior;
    }

    private MixtureSampler Wanderer(double flattening)
    {
        var wanderer = new MixtureSampler(point => Emulated(point, flattening), _peaks, chains: 6, _random)
        {
            MostComponents = MostComponents,
        };
        var effort = flattening == FlatteningForChains ? 2 : 1;
        wanderer.WarmUp(effort * WarmUpForEachCoordinate * Dimension);
        return wanderer;
    }
}
