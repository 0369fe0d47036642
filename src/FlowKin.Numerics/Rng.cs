using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowKin.Numerics;

/// <summary>
/// xoshiro256++ (Blackman and Vigna 2021). The stream of a seed is ours to keep fixed, which that of
/// <see cref="Random"/> is not. One instance serves one thread.
/// </summary>
public sealed class Rng
{
    private const double Step = 1.0 / (1L << 53);

    private ulong _a;
    private ulong _b;
    private ulong _c;
    private ulong _d;
    private double _spareNormal = double.NaN;

    public Rng(ulong seed)
    {
        _a = SplitMix(ref seed);
        _b = SplitMix(ref seed);
        _c = SplitMix(ref seed);
        _d = SplitMix(ref seed);
    }

    /// <summary>The stream of one piece of parallel work: the same whichever thread asks, and whenever.</summary>
    public static Rng ForPiece(ulong seed, int piece)
    {
        var mixed = SplitMix(ref seed) + (ulong)piece;
        return new Rng(SplitMix(ref mixed));
    }

    public ulong[] Save() => [_a, _b, _c, _d, BitConverter.DoubleToUInt64Bits(_spareNormal)];

    public void Restore(ulong[] saved)
    {
        _a = saved[0];
        _b = saved[1];
        _c = saved[2];
        _d = saved[3];
        _spareNormal = BitConverter.UInt64BitsToDouble(saved[4]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Bits()
    {
        var result = BitOperations.RotateLeft(_a + _d, 23) + _a;
        var shifted = _b << 17;
        _c ^= _a;
        _d ^= _b;
        _b ^= _c;
        _a ^= _d;
        _c ^= shifted;
        _d = BitOperations.RotateLeft(_d, 45);
        return result;
    }

    /// <summary>Uniform between 0 and 1, and never either, so its logarithm is finite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Uniform() => (long)((Bits() >> 11) | 1) * Step;

    public double Uniform(double low, double high) => low + ((high - low) * Uniform());

    public int Below(int count) => (int)Math.BigMul(Bits(), (ulong)count, out _);

    public double Exponential() => -Math.Log(Uniform());

    /// <summary>A standard normal, by Marsaglia's polar method.</summary>
    public double Normal()
    {
        if (!double.IsNaN(_spareNormal))
        {
            var spare = _spareNormal;
            _spareNormal = double.NaN;
            return spare;
        }

        while (true)
        {
            double x = (2 * Uniform()) - 1;
            double y = (2 * Uniform()) - 1;
            var square = (x * x) + (y * y);
            if (square < 1)
            {
                var scale = Math.Sqrt(-2 * Math.Log(square) / square);
                _spareNormal = y * scale;
                return x * scale;
            }
        }
    }

    public double Normal(double mean, double sd) => mean + (sd * Normal());

    private static ulong SplitMix(ref ulong state)
    {
        state += 0x9E3779B97F4A7C15;
        var z = state;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
