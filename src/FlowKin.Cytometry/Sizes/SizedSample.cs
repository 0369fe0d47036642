using FlowKin.Numerics;

namespace FlowKin.Cytometry.Sizes;

/// <summary>A sample's kept cells, with the logarithms of their scatter.</summary>
/// <param name="Scatter">By channel, and then by cell.</param>
/// <param name="Saturated">Whether each reading is at the top of the detector's range.</param>
internal sealed record SizedSample(double[] Readings, double[][] Scatter, bool[] Saturated)
{
    /// <summary>Each cell's size by these exponents, scaled to a mean of 1.</summary>
    public double[] Sizes(IReadOnlyList<double> exponents)
    {
        var centres = Array.ConvertAll(Scatter, channel => channel.Average());
        var sizes = new double[Readings.Length];
        for (var cell = 0; cell < sizes.Length; cell++)
        {
            for (var channel = 0; channel < centres.Length; channel++)
            {
                sizes[cell] += exponents[channel] * (Scatter[channel][cell] - centres[channel]);
            }

            sizes[cell] = Math.Exp(sizes[cell]);
        }

        var mean = sizes.Average();
        return Array.ConvertAll(sizes, size => size / mean);
    }

    /// <summary>
    /// Spreads each of a digitiser's steps evenly over its width. Divided by sizes that lie on steps too, the readings
    /// would otherwise fall on a lattice that beats against the bins. The piles at either end are no steps.
    /// </summary>
    public double[] Dithered(Rng random)
    {
        double[] levels = [.. Readings.Distinct()];
        RadixSort.Sort(levels);

        // Where nearly every value is its own level, there are no steps.
        if (levels.Length == 1 || levels.Length > 0.9 * Readings.Length)
        {
            return Readings;
        }

        var floor = Floor.Of(Readings);
        var dithered = new double[Readings.Length];
        for (var cell = 0; cell < dithered.Length; cell++)
        {
            var isCensored = Saturated[cell] || floor?.Holds(Readings[cell]) == true;
            dithered[cell] = isCensored ? Readings[cell] : Dither(Readings[cell], levels, random);
        }

        return dithered;
    }

    private static double Dither(double reading, double[] levels, Rng random)
    {
        var level = Array.BinarySearch(levels, reading);
        var gapBelow = level > 0 ? reading - levels[level - 1] : double.MaxValue;
        var gapAbove = level + 1 < levels.Length ? levels[level + 1] - reading : double.MaxValue;

        // A much wider gap holds steps that no cell fell on.
        var widest = Math.Min(1.2 * Math.Min(gapBelow, gapAbove), Math.Max(0.1 * Math.Abs(reading), 1));
        var shift = random.Uniform(-Math.Min(gapBelow, widest), Math.Min(gapAbove, widest)) / 2;
        return reading + shift;
    }
}
