using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FlowKin.Numerics;

namespace FlowKin.Flows;

/// <summary>
/// A flow's fixed first step: y = (t(I) − Centre)/Spread. t is asinh(I/Cofactor), which is linear through zero,
/// or ln I where there is no cofactor.
/// </summary>
public sealed record IntensityScale(double? Cofactor, double Centre = 0, double Spread = 1)
{
    public double ToStandard(double intensity)
    {
        var transformed = Cofactor is { } cofactor
            ? Math.Asinh(intensity / cofactor)
            : Math.Log(Math.Max(intensity, double.Epsilon));
        return (transformed - Centre) / Spread;
    }

    /// <summary>Replaces each intensity, in single precision.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void Standardise(Span<double> intensities)
    {
        var first = 0;
        for (; first + 8 <= intensities.Length; first += 8)
        {
            var block = intensities.Slice(first, 8);
            var values = Vector256.Narrow(Vector256.Create<double>(block), Vector256.Create<double>(block[4..]));
            var transformed = Cofactor is { } cofactor
                ? Asinh(values * (float)(1 / cofactor))
                : LaneMath.Log(Vector256.MaxNative(values, Vector256.Create(1e-37f)));
            var (lower, upper) = Vector256.Widen((transformed - Vector256.Create((float)Centre)) * (float)(1 / Spread));
            lower.CopyTo(block);
            upper.CopyTo(block[4..]);
        }

        foreach (ref var intensity in intensities[first..])
        {
            intensity = ToStandard(intensity);
        }
    }

    public double ToIntensity(double standard)
    {
        var grown = Math.Exp(Centre + (Spread * standard));
        return Cofactor is { } cofactor ? cofactor * (grown - (1 / grown)) / 2 : grown;
    }

    /// <summary>The same transform, with these intensities brought to mean 0 and variance 1.</summary>
    public IntensityScale StandardisedOn(IEnumerable<double> intensities)
    {
        var values = intensities.Select(new IntensityScale(Cofactor).ToStandard).ToArray();
        var mean = values.Average();
        var variance = values.Average(value => (value - mean) * (value - mean));
        return new IntensityScale(Cofactor, Centre: mean, Spread: Math.Max(Math.Sqrt(variance), 1e-3));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Asinh(Vector256<float> x)
    {
        var grown = Vector256.Abs(x) + Vector256.Sqrt((x * x) + Vector256<float>.One);
        return Vector256.CopySign(LaneMath.Log(grown), x);
    }
}
