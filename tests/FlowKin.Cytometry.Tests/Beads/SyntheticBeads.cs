using MathNet.Numerics.Distributions;

namespace FlowKin.Cytometry.Tests;

/// <summary>Beads on a linear instrument, with 5% debris and 4% doublets.</summary>
internal sealed record SyntheticBeads(double[] Values)
{
    public const double Xi = 0.0533;

    public static double[] Takara => [74_471, 164_770, 410_977, 1_291_440, 7_372_326, 18_463_961];

    public double Background { get; init; }

    /// <summary>Electronic noise, in the signal's units.</summary>
    public double Noise { get; init; }

    public double Ceiling { get; init; } = double.PositiveInfinity;

    public bool HasScatter { get; init; } = true;

    public int Count { get; init; } = 12_000;

    public EventColumns Measure(int seed = 1)
    {
        var random = new Random(seed);
        var (signal, area, height) = (new double[Count], new double[Count], new double[Count]);
        for (var i = 0; i < Count; i++)
        {
            var size = LogNormal.Sample(random, 13, 0.05);
            (signal[i], area[i]) = random.NextDouble() switch
            {
                < 0.05 => (LogNormal.Sample(random, 7, 1), LogNormal.Sample(random, 10, 0.7)),
                < 0.09 => (Bead() + Bead(), 2 * size),
                _ => (Bead(), size),
            };
            signal[i] = Math.Min(signal[i] + Normal.Sample(random, 0, Noise), Ceiling);
            height[i] = Math.Min(area[i], size) * LogNormal.Sample(random, 0, 0.02);
        }

        return HasScatter ? new(signal, area, height) : new(signal);

        double Bead()
        {
            var kind = random.Next(Values.Length);
            return Xi * (Values[kind] + Background) * Normal.Sample(random, 1, 0.05 - (0.02 * kind / Values.Length));
        }
    }
}
