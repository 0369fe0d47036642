using FlowKin.Flows;
using MathNet.Numerics.Distributions;

namespace FlowKin.Fitting;

/// <summary>
/// An unconditional flow is a mixture of normals, whose likelihood EM maximises with no gradients (McLachlan and Jones
/// 1988).
/// </summary>
internal static class BinnedMixture
{
    private const int Rounds = 400;

    /// <summary>On the standard axis. A narrower component would fit a few cells rather than their law.</summary>
    private const double Narrowest = 0.05;

    /// <summary>In SDs from a component's mean. It stands for infinity.</summary>
    private const double Farthest = 30;

    /// <param name="edges">On the scale's standard axis. The outer bins are open.</param>
    public static Flow Fit(IntensityScale scale, double[] edges, double[] counts, int components)
    {
        var mixture = new Component[components];
        for (var index = 0; index < components; index++)
        {
            mixture[index] = new Component(
                Weight: 1.0 / components,
                Mean: Normal.InvCDF(0, 1, (index + 0.5) / components),
                Width: index % 2 == 0 ? 0.45 : 0.9
            );
        }

        for (var round = 0; round < Rounds; round++)
        {
            mixture = Improved(mixture, edges, counts);
        }

        return ToFlow(mixture, scale);
    }

    /// <summary>One round of EM.</summary>
    private static Component[] Improved(Component[] mixture, double[] edges, double[] counts)
    {
        var moments = Array.ConvertAll(mixture, component => component.MomentsIn(edges));
        var ratios = new double[counts.Length];
        for (var bin = 0; bin < counts.Length; bin++)
        {
            var probability = moments.Sum(ofComponent => ofComponent[bin].Mass);
            ratios[bin] = counts[bin] / Math.Max(probability, 1e-300);
        }

        var total = counts.Sum();
        return [.. mixture.Select((component, index) => component.Refitted(moments[index], ratios, total))];
    }

    private static Flow ToFlow(Component[] mixture, IntensityScale scale)
    {
        double[] coefficients =
        [
            .. mixture.Select(component => Math.Log(component.Weight)),
            .. mixture.Select(component => component.Mean),
            .. mixture.Select(component => Math.Log(component.Width)),
            0,
            0,
        ];
        var biases = Array.ConvertAll(coefficients, value => (float)value);
        var layer = new Layer(Inputs: 0, Outputs: biases.Length, biases);
        return new Flow(scale, FeatureCentres: [], FeatureSpreads: [], [layer]);
    }

    /// <summary>A component's weight times ∫ zⁿ·φ(z) dz over one bin, for n = 0, 1 and 2.</summary>
    private readonly record struct Moments(double Mass, double OfZ, double OfZSquared);

    /// <summary>A bin's edge, Z SDs from a component's mean.</summary>
    /// <param name="Tail">The mass beyond it, on the side away from the mean.</param>
    private readonly record struct Edge(double Z, double Tail, double Density);

    private readonly record struct Component(double Weight, double Mean, double Width)
    {
        public Moments[] MomentsIn(double[] edges)
        {
            var moments = new Moments[edges.Length + 1];
            var below = new Edge(Z: -Farthest, Tail: 0, Density: 0);
            for (var bin = 0; bin < moments.Length; bin++)
            {
                var z = bin < edges.Length ? Math.Clamp((edges[bin] - Mean) / Width, -Farthest, Farthest) : Farthest;
                var above = new Edge(z, Tail: Normal.CDF(0, 1, -Math.Abs(z)), Density: Normal.PDF(0, 1, z));

                // A difference of two values near 1 would lose the far tail.
                var holdsMean = below.Z < 0 && above.Z >= 0;
                var mass = holdsMean ? 1 - below.Tail - above.Tail : Math.Abs(above.Tail - below.Tail);
                moments[bin] = new Moments(
                    Mass: Weight * mass,
                    OfZ: Weight * (below.Density - above.Density),
                    OfZSquared: Weight * (mass + (below.Z * below.Density) - (above.Z * above.Density))
                );
                below = above;
            }

            return moments;
        }

        /// <param name="ratios">Each bin's count over its probability.</param>
        public Component Refitted(Moments[] moments, double[] ratios, double total)
        {
            var cells = 1e-9;
            double sumOfZ = 0;
            double sumOfZSquared = 0;
            for (var bin = 0; bin < ratios.Length; bin++)
            {
                cells += ratios[bin] * moments[bin].Mass;
                sumOfZ += ratios[bin] * moments[bin].OfZ;
                sumOfZSquared += ratios[bin] * moments[bin].OfZSquared;
            }

            var shift = sumOfZ / cells;
            var variance = Math.Max((sumOfZSquared / cells) - (shift * shift), 0);
            return new Component(
                Weight: cells / total,
                Mean: Mean + (Width * shift),
                Width: Math.Max(Width * Math.Sqrt(variance), Narrowest)
            );
        }
    }
}
