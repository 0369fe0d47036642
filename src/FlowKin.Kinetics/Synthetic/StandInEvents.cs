using FlowKin.Kinetics.Laws;
using FlowKin.Numerics;
using MathNet.Numerics.Distributions;

namespace FlowKin.Kinetics.Synthetic;

/// <summary>What an event is. Each value is the number of particles that it takes.</summary>
internal enum EventKind
{
    Debris = 0,
    Singlet = 1,
    Doublet = 2,
}

/// <summary>
/// Synthetic events as a 24-bit digital cytometer would record them: single particles, 4% doublets and 5% debris.
/// Scatter is independent of fluorescence, so a gate on scatter alone leaves the fluorescence as it was simulated.
/// </summary>
public sealed record StandInEvents(double[] Fluorescence, double[] Size, double[] SizeHeight, double[] Granularity)
{
    public const long Range = 1 << 24;

    internal const double DebrisShare = 0.05;
    internal const double DoubletShare = 0.04;

    private static readonly double LogVariance = Math.Log(1 + Math.Pow(640.0 / 1500, 2));

    /// <summary>Log-normal with the mean of 1,500 and the SD of 640 that the paper's authors measured.</summary>
    public static double Autofluorescence(Rng random) =>
        1500 * Math.Exp(random.Normal(-LogVariance / 2, Math.Sqrt(LogVariance)));

    internal static Detector DetectorOf(double? xi, double noiseScale = 1)
    {
        var background = new BackgroundLaw(AutofluorescenceCdf, Lowest: 100, Median: 1380, Highest: 20_000, Width: 550);
        return new Detector(xi, noiseScale, Autofluorescence) { Background = background };
    }

    /// <param name="cells">Gives this many cells' fluorescence.</param>
    public static StandInEvents OfCells(int events, Func<int, double[]> cells, Rng random) =>
        Mix(events, cells, typicalSize: 1.2e6, sizeSpread: 0.3, random);

    /// <summary>Equal numbers of each bead, each with a coefficient of variation of 4%.</summary>
    public static StandInEvents OfBeads(int events, IReadOnlyList<double> values, double xi, Rng random)
    {
        double Bead()
        {
            var signal = xi * values[random.Below(values.Count)] * random.Normal(mean: 1, sd: 0.04);
            return signal + random.Normal(mean: 30, sd: 8);
        }

        double[] Beads(int count) => [.. Enumerable.Range(0, count).Select(_ => Bead())];
        return Mix(events, Beads, typicalSize: 6e5, sizeSpread: 0.05, random);
    }

    internal static StandInEvents Blank(int count) =>
        new(new double[count], new double[count], new double[count], new double[count]);

    internal static EventKind DrawKind(Rng random) =>
        random.Uniform() switch
        {
            < DebrisShare => EventKind.Debris,
            < DebrisShare + DoubletShare => EventKind.Doublet,
            _ => EventKind.Singlet,
        };

    private static double AutofluorescenceCdf(double reading) =>
        LogNormal.CDF(mu: Math.Log(1500) - (LogVariance / 2), sigma: Math.Sqrt(LogVariance), reading);

    private static StandInEvents Mix(
        int count,
        Func<int, double[]> particles,
        double typicalSize,
        double sizeSpread,
        Rng random
    )
    {
        EventKind[] kinds = [.. Enumerable.Range(0, count).Select(_ => DrawKind(random))];
        var particleCount = kinds.Sum(kind => (int)kind);
        var supply = new Queue<double>(particles(particleCount));
        var events = Blank(count);
        double Around(double typical, double spread) => typical * Math.Exp(random.Normal(0, spread));
        for (var i = 0; i < count; i++)
        {
            var kind = kinds[i];
            var size = kind == EventKind.Debris ? Around(typical: 3e4, spread: 0.6) : Around(typicalSize, sizeSpread);

            // Two particles in a row double the pulse's area, but not its height.
            var area = kind == EventKind.Doublet ? size * random.Uniform(low: 1.75, high: 2) : size;
            var fluorescence = kind switch
            {
                EventKind.Debris => random.Normal(mean: 120, sd: 100),
                EventKind.Singlet => supply.Dequeue(),
                _ => supply.Dequeue() + supply.Dequeue(),
            };
            events.Fluorescence[i] = Math.Min(fluorescence, Range - 1);
            events.Size[i] = area;
            events.SizeHeight[i] = Around(size, spread: 0.05);
            events.Granularity[i] = Around(area / 8, spread: 0.6 * sizeSpread);
        }

        return events;
    }
}
