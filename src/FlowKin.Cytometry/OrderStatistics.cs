using FlowKin.Numerics;
using MathNet.Numerics.Statistics;

namespace FlowKin.Cytometry;

internal static class OrderStatistics
{
    private const double InverseGoldenRatio = 0.6180339887498949;

    /// <summary>The middle and the width of the narrowest interval that holds a given share of the values.</summary>
    public static (double Centre, double Width) DensestInterval(IEnumerable<double> values, double share)
    {
        var sorted = values.ToArray();
        RadixSort.Sort(sorted);
        var span = (int)(share * (sorted.Length - 1));
        var start = Enumerable.Range(0, sorted.Length - span).MinBy(i => sorted[i + span] - sorted[i]);
        return (sorted[start + (span / 2)], sorted[start + span] - sorted[start]);
    }

    /// <summary>
    /// One row from each of <paramref name="count"/> equal stretches, so that every pooled file and all of the
    /// acquisition time are represented. The golden-ratio offset keeps the choice from locking on to a periodic
    /// pattern.
    /// </summary>
    public static int[] EvenSample(int[] rows, int count)
    {
        if (rows.Length <= count)
        {
            return rows;
        }

        var sample = new int[count];
        for (var i = 0; i < count; i++)
        {
            var start = (long)i * rows.Length / count;
            var end = (i + 1L) * rows.Length / count;
            var fraction = (i * InverseGoldenRatio) % 1;
            sample[i] = rows[start + (long)(fraction * (end - start))];
        }

        return sample;
    }

    /// <summary>
    /// A scale c for which asinh(I/c) is linear across the noise round zero and logarithmic above it.
    /// Without such noise, c lies below nearly all values.
    /// </summary>
    public static double LinearRange(double[] values)
    {
        var negative = Array.FindAll(values, value => value < 0);
        if (negative.Length > 0.005 * values.Length)
        {
            return -3 * negative.Median();
        }

        var positive = Array.FindAll(values, value => value > 0);
        return positive.Length == 0 ? 1 : positive.Quantile(0.005) / 4;
    }
}
