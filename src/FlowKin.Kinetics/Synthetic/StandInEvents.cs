using FlowKin.Numerics;

namespace FlowKin.Kinetics.Synthetic;

/// <summary>
/// Synthetic events as a 24-bit digital cytometer would record them: single particles, 4% doublets and 5% debris.
/// Scatter is independent of fluorescence, so a gate on scatter alone leaves the fluorescence as it was simulated.
/// </summary>
public sealed record StandInEvents(double[] Fluorescence, double[] Size, double[] SizeHeight, double[] Granularity)
{
    public const long Range = 1 << 24;

    internal const double DebrisShare = 0.05,
        DoubletShare = 0.04;

    private static readonly double LogVariance = Math.Log(1 + Math.Pow(640.0 / 1500, 2));

    /// <summary>Log-normal with the mean of 1,500 and the SD of 640 that the paper's authors measured.</summary>
    public static double Autofluorescence(Rng random) =>
        1500 * Math.Exp(random.Normal(-LogVariance / 2, Math.Sqrt(LogVariance)));

    internal static Detector DetectorOf(double? xi, double noiseScale = 1) =>
        new(xi, noiseScale, Autofluorescence)
        {
            Background = new(
                reading =>
                    MathNet.Numerics.Distributions.LogNormal.CDF(
                        Math.Log(1500) - (LogVariance / 2),
                        Math.Sqrt(LogVariance),
                        reading
                    ),
                100,
                1380,
                20_000,
                550
            ),
        };

    /// <param name="cells">Gives this many cells' fluorescence.</param>
    public static StandInEvents OfCells(int events, Func<int, double[]> cells, Rng random) =>
        Mix(events, cells, typicalSize: 1.2e6, sizeSpread: 0.3, random);

    /// <summary>Equal numbers of each bead, each with a coefficient of variation of 4%.</summary>
    public static StandInEvents OfBeads(int events, IReadOnlyList<double> values, double xi, Rng random)
    {
        double Bead() => (xi * values[random.Below(values.Count)] * random.Normal(1, 0.04)) + random.Normal(30, 8);
        return Mix(
            events,
            count => [.. Enumerable.Range(0, count).Select(_ => Bead())],
            typicalSize: 6e5,
            sizeSpread: 0.05,
            random
        );
    }

    private static StandInEvents Mix(
        int count,
        Func<int, double[]> particles,
        double typicalSize,
        double sizeSpread,
        Rng random
    )
    {
        int[] multiplicities =
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ =>
                    random.Uniform() switch
                    {
                        < DebrisShare => 0,
                        < DebrisShare + DoubletShare => 2,
                        _ => 1,
                    }
                ),
        ];
        var supply = new Queue<double>(particles(multiplicities.Sum()));
        var events = new StandInEvents(new double[count], new double[count], new double[count], new double[count]);
        double Around(double typical, double spread) => typical * Math.Exp(random.Normal(0, spread));
        for (var i = 0; i < count; i++)
        {
            var size = multiplicities[i] == 0 ? Around(3e4, 0.6) : Around(typicalSize, sizeSpread);
            var (area, fluorescence) = multiplicities[i] switch
            {
                0 => (size, random.Normal(120, 100)),
                1 => (size, supply.Dequeue()),

                // Two particles in a row double the pulse's area, but not its height.
                _ => (size * random.Uniform(1.75, 2), supply.Dequeue() + supply.Dequeue()),
            };
            events.Fluorescence[i] = Math.Min(fluorescence, Range - 1);
            events.Size[i] = area;
            events.SizeHeight[i] = Around(size, 0.05);
            events.Granularity[i] = Around(area / 8, 0.6 * sizeSpread);
        }

        return events;
    }
}
