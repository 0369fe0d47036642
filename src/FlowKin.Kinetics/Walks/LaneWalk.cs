using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FlowKin.Numerics;

namespace FlowKin.Kinetics.Walks;

/// <summary>
/// <see cref="PlainWalk"/> for a few hundred cells at once, in single precision. It ends sooner, by adding the mean of the <see cref="Remainder"/>.
/// Cells go in blocks of eight lanes, and each step visits all the blocks that need it. So no branch hangs on a draw,
/// the blocks' arithmetic overlaps, and a lane that has to wait uses up no draws.
/// </summary>
internal sealed class LaneWalk
{
    private const int Lanes = LaneStream.Lanes;

    /// <summary>A burst takes two waits in each lane.</summary>
    private const int Blocks = LaneStream.MostReserved / (2 * Lanes);

    /// <summary>Below this σ a cycle's length cannot be told from 1 by the Gamma sampler in single precision.</summary>
    private const double SmallestVariation = 1e-5;

    private readonly float _activeFraction;
    private readonly float _meanOn;
    private readonly float _meanOff;
    private readonly float _ageDecay;
    private readonly Remainder _remainder;
    private readonly UniformStream _uniforms;
    private readonly ExponentialStream _waits;
    private readonly GammaStream? _caughtCycles;
    private readonly GammaStream? _ancestorCycles;
    private readonly BuddingStream? _shares;
    private readonly Block[] _blocks = new Block[Blocks];
    private readonly int[] _walking = new int[Blocks];
    private readonly int[] _bursting = new int[Blocks];

    public LaneWalk(Switching switching, CellCycle cycle, Sampling sampling, Rng seeds)
    {
        _activeFraction = (float)switching.ActiveFraction;
        _meanOn = (float)(1 / switching.Inactivation);
        _meanOff = (float)(1 / switching.Activation);
        _ageDecay = sampling == Sampling.Population ? (float)cycle.GrowthRate : 0;
        _remainder = Remainder.Of(switching, cycle, sampling);
        _uniforms = new UniformStream(seeds);
        _waits = new ExponentialStream(seeds);
        _shares = cycle.Division == Division.Budding ? new BuddingStream(seeds) : null;
        if (cycle.Variation >= SmallestVariation)
        {
            var shape = 1 / cycle.Variance;
            _caughtCycles = new GammaStream(shape + 1, scale: cycle.Variance, seeds);
            _ancestorCycles = new GammaStream(shape, scale: cycle.Variance * cycle.AncestorMeanLength(sampling), seeds);
        }
    }

    /// <summary>
    /// Fills the span with independent draws of factor·W, plus idleFactor times the like sum of the time spent
    /// inactive.
    /// </summary>
    /// <param name="origins">Empty, or as long as the cells.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Exposures(double factor, Span<double> cells, Span<CellOrigin> origins = default, double idleFactor = 0)
    {
        for (var first = 0; first < cells.Length; first += Blocks * Lanes)
        {
            var batch = cells.Slice(first, Math.Min(Blocks * Lanes, cells.Length - first));
            var walking = (batch.Length + Lanes - 1) / Lanes;
            for (var index = 0; index < walking; index++)
            {
                Begin(ref _blocks[index]);
                _walking[index] = index;
            }

            var traced = origins.IsEmpty ? origins : origins.Slice(first, batch.Length);
            for (var cell = 0; cell < traced.Length; cell++)
            {
                var isActive = _blocks[cell / Lanes].BurstStart[cell % Lanes] == 0;
                traced[cell] = new CellOrigin(Expected: 0, Own: 0, isActive);
            }

            // The first generation is the cell's life since its birth.
            walking = WalkGeneration(walking);
            for (var cell = 0; cell < traced.Length; cell++)
            {
                var madeSinceBirth = _blocks[cell / Lanes].Total(cell % Lanes, factor, idleFactor);
                traced[cell] = traced[cell] with { Own = madeSinceBirth };
            }

            while (walking > 0)
            {
                walking = WalkGeneration(walking);
            }

            for (var cell = 0; cell < batch.Length; cell++)
            {
                batch[cell] = _blocks[cell / Lanes].Total(cell % Lanes, factor, idleFactor);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Begin(ref Block block)
    {
        var activeNow = Vector256.LessThan(_uniforms.Next(), Vector256.Create(_activeFraction));
        block.BurstStart = Vector256.AndNot(_waits.Next() * _meanOff, activeNow);
        block.BurstLength = _waits.Next() * _meanOn;
        block.Weight = Vector256<float>.One;
        block.Exposure = Vector256<float>.Zero;
        block.Lived = Vector256<float>.Zero;

        // Each lane draws ages until one is accepted, as in PlainWalk.Age.
        var pending = Vector256<float>.AllBitsSet;
        while (pending.ExtractMostSignificantBits() != 0)
        {
            var age = _uniforms.Next() * (_caughtCycles is null ? Vector256<float>.One : _caughtCycles.Next());
            block.CycleLength = Vector256.ConditionalSelect(pending, age, block.CycleLength);
            pending &= Vector256.LessThan(_waits.Next(), age * _ageDecay);
        }
    }

    /// <summary>Takes the blocks that still walk through one cycle, and returns how many go on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int WalkGeneration(int walking)
    {
        Array.Copy(_walking, _bursting, walking);
        var bursting = walking;
        while (bursting > 0)
        {
            bursting = FinishBursts(_bursting.AsSpan(0, bursting));
        }

        return StepToMothers(_walking.AsSpan(0, walking));
    }

    /// <summary>
    /// Counts each burst that ends within the cycle, and draws the next. Keeps the blocks that have another such.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FinishBursts(Span<int> indices)
    {
        var waits = _waits;
        var blocks = _blocks;
        var meanOn = Vector256.Create(_meanOn);
        var meanOff = Vector256.Create(_meanOff);
        waits.Reserve(2 * Lanes * indices.Length);
        foreach (var index in indices)
        {
            ref var block = ref blocks[index];
            var end = block.BurstStart + block.BurstLength;
            var over = Vector256.LessThan(end, block.CycleLength);
            var lanes = over.ExtractMostSignificantBits();
            block.Exposure += block.Weight * (block.BurstLength & over);
            block.BurstStart = Vector256.ConditionalSelect(over, end + (waits.Take(lanes) * meanOff), block.BurstStart);
            block.BurstLength = Vector256.ConditionalSelect(over, waits.Take(lanes) * meanOn, block.BurstLength);
        }

        var kept = 0;
        foreach (var index in indices)
        {
            ref var block = ref blocks[index];
            indices[kept] = index;
            kept += Vector256.LessThanAny(block.BurstStart + block.BurstLength, block.CycleLength) ? 1 : 0;
        }

        return kept;
    }

    /// <summary>
    /// Splits the burst that spans the birth, and goes back a generation. Keeps the blocks with anything left to gain.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int StepToMothers(Span<int> indices)
    {
        var shares = _shares;
        var cycles = _ancestorCycles;
        var blocks = _blocks;
        shares?.Reserve(Lanes * indices.Length);
        cycles?.Reserve(Lanes * indices.Length);
        foreach (var index in indices)
        {
            ref var block = ref blocks[index];
            var inside = Vector256.ClampNative(
                block.CycleLength - block.BurstStart,
                Vector256<float>.Zero,
                block.BurstLength
            );
            block.Exposure += block.Weight * inside;
            block.Lived += block.Weight * block.CycleLength;
            block.BurstLength -= inside;
            block.BurstStart = Vector256.MaxNative(block.BurstStart - block.CycleLength, Vector256<float>.Zero);
            var lanes = Vector256.GreaterThan(block.Weight, Vector256<float>.Zero).ExtractMostSignificantBits();
            block.Weight *= shares is null ? Vector256.Create(0.5f) : shares.Take(lanes);
        }

        var remainder = _remainder;
        var cutoffPerExposure = Remainder.RelativeSd / Math.Max(remainder.Sd, 1e-9f);
        var leastWeight = Vector256.Create(PlainWalk.AbsoluteCutoff);
        var mostWeight = Vector256.Create(Remainder.MostWeight);
        var kept = 0;
        foreach (var index in indices)
        {
            ref var block = ref blocks[index];
            var going = Vector256.GreaterThanOrEqual(
                block.Weight,
                Vector256.ClampNative(block.Exposure * cutoffPerExposure, leastWeight, mostWeight)
            );
            var lanes = going.ExtractMostSignificantBits();
            var isWorthAdding = Vector256.GreaterThanOrEqual(block.Weight, leastWeight);
            block.End(Vector256.AndNot(block.Weight, going) & isWorthAdding, remainder);
            block.Weight &= going;
            block.CycleLength = going & (cycles is null ? Vector256<float>.One : cycles.Take(lanes));
            indices[kept] = index;
            kept += lanes != 0 ? 1 : 0;
        }

        return kept;
    }

    /// <summary>
    /// Eight cells. Times run into the past from the end of the cycle in hand. A finished lane has no weight and no
    /// cycle.
    /// </summary>
    private struct Block
    {
        public Vector256<float> Exposure;
        public Vector256<float> Lived;
        public Vector256<float> Weight;
        public Vector256<float> CycleLength;
        public Vector256<float> BurstStart;
        public Vector256<float> BurstLength;

        /// <param name="weights">Zero in the lanes that go on.</param>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void End(Vector256<float> weights, Remainder remainder)
        {
            var isActive = Vector256.Equals(BurstStart, Vector256<float>.Zero);
            var means = Vector256.ConditionalSelect(
                isActive,
                Vector256.Create(remainder.MeanIfActive),
                Vector256.Create(remainder.MeanIfIdle)
            );
            Exposure += weights * means;
            Lived += weights * remainder.MeanLived;
        }

        public readonly double Total(int lane, double whileActive, double whileIdle) =>
            ((whileActive - whileIdle) * Exposure[lane]) + (whileIdle * Lived[lane]);
    }
}
