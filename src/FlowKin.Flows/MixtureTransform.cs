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
    internal const int Lanes = 8;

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

    /// <param name="y">+∞ gives the sum of the weights, as it is rounded here.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static void Cdf(
        ReadOnlySpan<double> weights,
        ReadOnlySpan<double> means,
        ReadOnlySpan<double> widths,
        ReadOnlySpan<float> y,
        Span<double> cdf
    )
    {
        Span<Component> components = stackalloc Component[weights.Length];
        InLanes(weights, means, widths, components);
        for (var first = 0; first < y.Length; first += Lanes)
        {
            var edges = Vector256.Create(y[first..]);
            var steps = Vector256<float>.Zero;
            var tails = Vector256<float>.Zero;
            foreach (ref var component in components)
            {
                var normal = NormalAt.Of(component.ScoresOf(edges));
                steps += normal.Step * component.Weight;
                tails += normal.Tail * component.Weight;
            }

            Join(steps, tails, cdf[first..]);
        }
    }

    internal static void InLanes(
        ReadOnlySpan<double> weights,
        ReadOnlySpan<double> means,
        ReadOnlySpan<double> widths,
        Span<Component> components
    )
    {
        for (var k = 0; k < components.Length; k++)
        {
            components[k] = new Component(Rounded(weights[k]), (float)means[k], (float)(1 / widths[k]));
        }
    }

    /// <summary>The CDF at +∞, which rounding leaves a little off 1.</summary>
    internal static double Total(ReadOnlySpan<double> weights)
    {
        var total = 0f;
        foreach (var weight in weights)
        {
            total += Rounded(weight);
        }

        return total;
    }

    /// <summary>Adds the two parts of a CDF in double precision.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static void Join(Vector256<float> steps, Vector256<float> tails, Span<double> cdf)
    {
        (Vector256.WidenLower(steps) + Vector256.WidenLower(tails)).CopyTo(cdf);
        (Vector256.WidenUpper(steps) + Vector256.WidenUpper(tails)).CopyTo(cdf[(Lanes / 2)..]);
    }

    /// <summary>Products with a smaller weight would be subnormal numbers, which are slow.</summary>
    private static float Rounded(double weight) => weight < 1e-18 ? 0 : (float)weight;

    internal readonly record struct Component(float Weight, float Mean, float InverseWidth)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<float> ScoresOf(Vector256<float> y) => (y - Vector256.Create(Mean)) * InverseWidth;
    }
}
