using FlowKin.Cytometry;
using MathNet.Numerics.Distributions;

namespace FlowKin.Analysis.Tests;

/// <summary>Synthetic cells, drawn without FlowKin's simulators. Signal and scatter both go with size.</summary>
internal static class SyntheticEvents
{
    /// <summary>Molecules a cycle, while the gene is active.</summary>
    public const double Production = 4000;

    /// <summary>Of turning on and of turning off alike, per cycle.</summary>
    public const double SlowRate = 0.3;

    public const double Xi = 2;

    private const int Events = 8000;
    private static readonly double GrowthRate = Math.Log(2);

    public static EventColumns Control(int seed = 1) => Draw(seed, activeShare: _ => 0, variation: 0.1);

    public static EventColumns SlowGene()
    {
        var shape = SlowRate / GrowthRate;
        return Draw(seed: 2, random => Beta.Sample(random, shape, shape), variation: 0.1);
    }

    public static EventColumns AlwaysOnGene() => Draw(seed: 3, activeShare: _ => 1, variation: 0.3);

    public static void Write(string path, EventColumns events) =>
        FcsWriter.Write(
            path,
            [
                new FcsColumn("FL1-A", events.Fluorescence),
                new FcsColumn("FSC-A", events.Size!),
                new FcsColumn("SSC-A", events.Granularity!),
            ]
        );

    /// <param name="activeShare">Draws a cell's concentration, as a share of an always active one's.</param>
    private static EventColumns Draw(int seed, Func<Random, double> activeShare, double variation)
    {
        var random = new Random(seed);
        double Factor(double logSd) => LogNormal.Sample(random, -logSd * logSd / 2, logSd);

        var events = new EventColumns(new double[Events], Size: new double[Events], Granularity: new double[Events]);
        for (var cell = 0; cell < Events; cell++)
        {
            var size = Factor(logSd: 0.25);
            var expected = Production / GrowthRate * activeShare(random) * size * Factor(variation);
            var signal = expected > 0 ? Xi * Poisson.Sample(random, expected) : 0;
            var reading = Normal.Sample(random, mean: signal, stddev: Math.Sqrt(signal));
            events.Fluorescence[cell] = reading + Normal.Sample(random, mean: 300, stddev: 80);
            events.Size![cell] = 50_000 * size * Factor(logSd: 0.05);
            events.Granularity![cell] = 20_000 * size * Factor(logSd: 0.1);
        }

        return events;
    }
}
