using System.Runtime.Intrinsics;
using FlowKin.Numerics;

namespace FlowKin.Kinetics.Walks;

/// <summary>
/// <see cref="PlainWalk"/> for eight cells at once, in single precision. Every draw is from its exact law. The eight
/// go back together until none has anything left to gain.
/// </summary>
internal sealed class LaneWalk
{
    private const int Lanes = 8;

    /// <summary>Below this σ a cycle's length cannot be told from 1 by the Gamma sampler in single precision.</summary>
    private const double SmallestVariation = 1e-5;

    private readonly Vector256<float> _activeFraction, _meanOn, _meanOff;
    private readonly float _ageDecay;
    private readonly ExponentialStream _waits;
    private readonly GammaStream? _caughtCycles, _ancestorCycles;
    private readonly BuddingStream? _shares;
    private LaneRng _random;

    public LaneWalk(Switching switching, CellCycle cycle, Sampling sampling, Rng seeds)
    {
        _activeFraction = Vector256.Create((float)switching.ActiveFraction);
        _meanOn = Vector256.Create((float)(1 / switching.Inactivation));
        _meanOff = Vector256.Create((float)(1 / switching.Activation));
        _ageDecay = sampling == Sampling.Population ? (float)cycle.GrowthRate : 0;
        _random = new LaneRng(seeds);
        _waits = new ExponentialStream(seeds);
        _shares = cycle.Division == Division.Budding ? new BuddingStream(seeds) : null;
        if (cycle.Variation >= SmallestVariation)
        {
            var shape = 1 / cycle.Variance;
            _caughtCycles = new GammaStream(shape + 1, cycle.Variance, seeds);
            _ancestorCycles = new GammaStream(shape, cycle.Variance * cycle.AncestorMeanLength(sampling), seeds);
        }
    }

    /// <summary>Fills the span with independent draws of factor·W.</summary>
    public void Exposures(double factor, Span<double> cells)
    {
        for (var first = 0; first < cells.Length; first += Lanes)
        {
            var exposure = Next().Exposure;
            for (var lane = 0; lane < Math.Min(Lanes, cells.Length - first); lane++)
            {
                cells[first + lane] = factor * exposure[lane];
            }
        }
    }

    /// <summary>Eight cells: W, the part of it from the cell's own cycle, and a mask of those active now.</summary>
    public (Vector256<float> Exposure, Vector256<float> Own, Vector256<float> Active) Next()
    {
        var activeNow = Vector256.LessThan(_random.Uniform(), _activeFraction);
        var on = activeNow;
        var stay = _waits.Next() * Vector256.ConditionalSelect(on, _meanOn, _meanOff);
        var left = Ages();
        var weight = Vector256<float>.One;
        Vector256<float> exposure = default, own = default;
        for (var generation = 0; ; generation++)
        {
            Vector256<float> activeTime = default;
            for (var flips = Vector256.LessThan(stay, left); flips.ExtractMostSignificantBits() != 0; flips = Vector256.LessThan(stay, left))
            {
                var spent = stay & flips;
                activeTime += spent & on;
                left -= spent;
                on ^= flips;
                stay = Vector256.ConditionalSelect(flips, _waits.Next() * Vector256.ConditionalSelect(on, _meanOn, _meanOff), stay);
            }

            stay -= left;
            exposure += weight * (activeTime + (left & on));
            own = generation == 0 ? exposure : own;
            weight *= _shares is null ? Vector256.Create(0.5f) : _shares.Next();
            if (Vector256.LessThanAll(weight, Vector256.MaxNative(exposure * PlainWalk.RelativeCutoff, Vector256.Create(PlainWalk.AbsoluteCutoff))))
            {
                return (exposure, own, activeNow);
            }

            left = _ancestorCycles is null ? Vector256<float>.One : _ancestorCycles.Next();
        }
    }

    private Vector256<float> Ages()
    {
        Vector256<float> ages = default, pending = Vector256<float>.AllBitsSet;
        while (pending.ExtractMostSignificantBits() != 0)
        {
            var proposed = _random.Uniform() * (_caughtCycles is null ? Vector256<float>.One : _caughtCycles.Next());
            ages = Vector256.ConditionalSelect(pending, proposed, ages);
            pending &= Vector256.LessThan(_waits.Next(), proposed * _ageDecay);
        }

        return ages;
    }
}
