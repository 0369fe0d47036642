using FlowKin.Numerics;

namespace FlowKin.Flows.Tests;

internal static class Examples
{
    /// <summary>Abramowitz and Stegun's bound on the error of their formula 26.2.17, and eight roundings of a half in single precision.</summary>
    public const double NormalCdfError = 7.5e-8 + (8 * 0.5 / (1 << 24));

    public static readonly IntensityScale Scale = new(150, 2, 0.7);

    public static FlowDistribution Mixture => new(Scale, [0.2, 0.75, 0.05], [-3, 0, 2], [0.5, 1, 0.1]);

    public static Layer Layer(int inputs, int outputs, Rng random) =>
        new(
            inputs,
            outputs,
            [
                .. Chance
                    .Sample((inputs + 1) * outputs, random.Normal)
                    .Select(value => (float)(0.7 * value / Math.Sqrt(inputs + 1))),
            ]
        );

    public static Flow Flow(int features, int width, int depth, int components, Rng random) =>
        new(
            Scale,
            Chance.Sample(features, random.Normal),
            Chance.Sample(features, () => random.Uniform(1, 3)),
            [
                .. Enumerable.Range(0, depth).Select(index => Layer(index == 0 ? features : width, width, random)),
                Layer((depth == 0 ? 0 : width) + features, (3 * components) + 2, random),
            ]
        );
}
