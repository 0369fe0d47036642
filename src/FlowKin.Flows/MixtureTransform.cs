using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FlowKin.Flows;

/// <summary>
/// The flow's monotone map from y to a uniform base: F(y) = Σ w_k·Φ((y − μ_k)/s_k). From a network's outputs
/// [logits, offsets, log-widths, shift, log-stretch]: w = softmax(logits), μ = shift + stretch·offset and
/// s = stretch·width, so that one output can move or stretch the whole distribution.
/// </summary>
public static class MixtureTransform
{
    /// <summary>Values of y come in multiples of this.</summary>
    internal const int Lanes = 4;

    public static int CoefficientCount(int components) => (3 * components) + 2;

    public static int ComponentCount(int coefficients) => (coefficients - 2) / 3;

    internal static void Decode(
        ReadOnlySpan<float> outputs,
        Span<double> weights,
        Span<double> means,
        Span<double> widths
    )
    {
        var count = weights.Length;
        double shift = outputs[^2];
        double stretch = Math.Exp(outputs[^1]);
        double total = 0;
        for (var k = 0; k < count; k++)
        {
            weights[k] = Math.Exp(Math.Clamp(outputs[k], -300, 300));
            total += weights[k];
            means[k] = shift + (stretch * outputs[count + k]);
            widths[k] = stretch * Math.Exp(outputs[(2 * count) + k]);
        }

        foreach (ref var weight in weights)
        {
            weight /= total;
        }
    }

    internal static void Cdf(
        ReadOnlySpan<double> weights,
        ReadOnlySpan<double> means,
        ReadOnlySpan<double> widths,
        ReadOnlySpan<double> y,
        Span<double> cdf
    )
    {
        cdf.Clear();
        for (var k = 0; k < weights.Length; k++)
        {
            var mean = Vector256.Create(means[k]);
            var inverseWidth = 1 / widths[k];
            for (var i = 0; i < y.Length; i += Lanes)
            {
                var z = (Vector256.Create(y[i..]) - mean) * inverseWidth;
                var sum = Vector256.Create<double>(cdf[i..]) + (NormalCdf(z) * weights[k]);
                sum.CopyTo(cdf[i..]);
            }
        }
    }

    /// <summary>Formula 26.2.17 of Abramowitz and Stegun: right to 7.5e-8, and with a Gaussian tail.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Vector256<double> NormalCdf(Vector256<double> z)
    {
        var distance = Vector256.MinNative(Vector256.Abs(z), Vector256.Create(12.0));
        var t = Vector256<double>.One / (Vector256<double>.One + (distance * 0.2316419));
        var series = (t * 1.330274429) + Vector256.Create(-1.821255978);
        series = (t * series) + Vector256.Create(1.781477937);
        series = (t * series) + Vector256.Create(-0.356563782);
        series = (t * series) + Vector256.Create(0.319381530);
        var tail = t * series * Vector256.Exp(distance * distance * -0.5) * 0.3989422804014327;
        return Vector256.ConditionalSelect(
            Vector256.LessThan(z, Vector256<double>.Zero),
            tail,
            Vector256<double>.One - tail
        );
    }
}
