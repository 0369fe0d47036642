using FlowKin.Flows;
using MathNet.Numerics.Distributions;

namespace FlowKin.Fitting;

/// <summary>An unconditional flow is a mixture of normals, whose likelihood EM maximises with no gradients (McLachlan and Jones 1988).</summary>
internal static class BinnedMixture
{
    private const int Rounds = 400;

    /// <summary>On the standard axis. A narrower component would fit a few cells rather than their law.</summary>
    private const double Narrowest = 0.05;

    /// <param name="edges">On the scale's standard axis. The outer bins are open.</param>
    public static Flow Fit(IntensityScale scale, double[] edges, double[] counts, int components)
    {
        var parts = Enumerable
            .Range(0, components)
            .Select(k => new Component(
                1.0 / components,
                Normal.InvCDF(0, 1, (k + 0.5) / components),
                Width: k % 2 == 0 ? 0.45 : 0.9
            ))
            .ToArray();
        for (var round = 0; round < Rounds; round++)
        {
            var moments = Array.ConvertAll(parts, part => part.MomentsIn(edges));
            double[] ratios =
            [
                .. counts.Select((count, bin) => count / Math.Max(moments.Sum(own => own[bin].Mass), 1e-300)),
            ];
            parts = [.. parts.Zip(moments, (part, own) => part.Refitted(own, ratios, counts.Sum()))];
        }

        double[] coefficients =
        [
            .. parts.Select(part => Math.Log(part.Weight)),
            .. parts.Select(part => part.Mean),
            .. parts.Select(part => Math.Log(part.Width)),
            0,
            0,
        ];
        return new Flow(
            scale,
            [],
            [],
            [new Layer(0, coefficients.Length, [.. coefficients.Select(value => (float)value)])]
        );
    }

    private readonly record struct Component(double Weight, double Mean, double Width)
    {
        /// <summary>The weight times ∫ zⁿ·φ(z) dz over each bin, for n = 0, 1 and 2.</summary>
        public (double Mass, double First, double Second)[] MomentsIn(double[] edges)
        {
            var moments = new (double, double, double)[edges.Length + 1];
            (double Tail, double Density, double Z) below = (0, 0, -30);
            for (var bin = 0; bin < moments.Length; bin++)
            {
                var z = bin < edges.Length ? Math.Clamp((edges[bin] - Mean) / Width, -30, 30) : 30;
                var above = (Tail: Normal.CDF(0, 1, -Math.Abs(z)), Density: Normal.PDF(0, 1, z), Z: z);
                // A difference of two values near 1 would lose the far tail.
                var mass = below.Z < 0 && z >= 0 ? 1 - below.Tail - above.Tail : Math.Abs(above.Tail - below.Tail);
                moments[bin] = (
                    Weight * mass,
                    Weight * (below.Density - above.Density),
                    Weight * (mass + (below.Z * below.Density) - (above.Z * above.Density))
                );
                below = above;
            }

            return moments;
        }

        /// <param name="ratios">Each bin's count over its probability.</param>
        public Component Refitted((double Mass, double First, double Second)[] moments, double[] ratios, double total)
        {
            double mass = 1e-9,
                first = 0,
                second = 0;
            for (var bin = 0; bin < ratios.Length; bin++)
            {
                (mass, first, second) = (
                    mass + (ratios[bin] * moments[bin].Mass),
                    first + (ratios[bin] * moments[bin].First),
                    second + (ratios[bin] * moments[bin].Second)
                );
            }

            var shift = first / mass;
            return new(
                mass / total,
                Mean + (Width * shift),
                Math.Max(Width * Math.Sqrt(Math.Max((second / mass) - (shift * shift), 0)), Narrowest)
            );
        }
    }
}
