namespace FlowKin.Numerics;

public static class KolmogorovSmirnov
{
    /// <summary>The largest gap between the empirical distribution functions of two sorted samples.</summary>
    public static double Distance(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        double largest = 0;
        int i = 0;
        int j = 0;
        while (i < first.Length && j < second.Length)
        {
            var value = Math.Min(first[i], second[j]);
            i = CountUpTo(first, value, i);
            j = CountUpTo(second, value, j);
            var gap = ((double)i / first.Length) - ((double)j / second.Length);
            largest = Math.Max(largest, Math.Abs(gap));
        }

        return largest;
    }

    /// <summary>
    /// The distance between measured values and simulated ones that no instrument has rounded or clipped.
    /// The two are compared midway between neighbouring measured values, where rounding changes neither.
    /// </summary>
    public static double DistanceFromMeasured(ReadOnlySpan<double> measured, ReadOnlySpan<double> simulated)
    {
        double largest = 0;
        var below = 0;
        for (var i = 1; i < measured.Length; i++)
        {
            if (measured[i] > measured[i - 1])
            {
                var midway = (measured[i - 1] + measured[i]) / 2;
                below = CountUpTo(simulated, midway, from: below);
                var gap = ((double)i / measured.Length) - ((double)below / simulated.Length);
                largest = Math.Max(largest, Math.Abs(gap));
            }
        }

        return largest;
    }

    /// <summary>The distance that two samples of one law exceed with the given probability.</summary>
    public static double CriticalDistance(int firstCount, int secondCount, double probability) =>
        Math.Sqrt(-Math.Log(probability / 2) / 2 * ((1.0 / firstCount) + (1.0 / secondCount)));

    private static int CountUpTo(ReadOnlySpan<double> sorted, double value, int from)
    {
        while (from < sorted.Length && sorted[from] <= value)
        {
            from++;
        }

        return from;
    }
}
