using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace FlowKin.Cytometry.Sizes;

/// <summary>How a sample's signal goes with its scatter: in proportion to the product of each channel to some power.</summary>
/// <param name="Centres">Each channel's mean logarithm.</param>
/// <param name="Spread">The SD of the fitted size's logarithm, less its noise.</param>
/// <param name="Error">The root-mean-square error of that logarithm. Infinite for cells as dim as the control.</param>
/// <param name="Brightness">The mean signal, in SDs of the autofluorescence.</param>
/// <param name="Explained">About the share of the variance of ln signal that size explains.</param>
internal sealed record SizeRegression(
    double[] Exponents,
    double[] Centres,
    double Spread,
    double Error,
    double Explained,
    double Brightness
)
{
    private const int Rounds = 8,
        MostCells = 100_000;

    /// <summary>Below this brightness, any mismatch of the control would set the slope.</summary>
    private const double FaintestSignal = 0.5;

    /// <summary>
    /// A quasi-likelihood with a log link, since dim signals can be negative. The ratio of signal to fit is capped alike for
    /// all cells, and those so large that they would saturate below the cap are left out. So neither strays nor saturation tilt the slope.
    /// </summary>
    /// <param name="gain">Brings the control to the sample's units.</param>
    public static SizeRegression Of(SizedSample all, SizedSample control, double gain)
    {
        var rows = OrderStatistics.EvenSample([.. Enumerable.Range(0, all.Readings.Length)], MostCells);
        T[] Some<T>(T[] column) => Array.ConvertAll(rows, row => column[row]);
        var sample = new SizedSample(Some(all.Readings), Array.ConvertAll(all.Scatter, Some), Some(all.Saturated));
        var matched = new MatchedControl(control, sample);
        var strata = matched
            .Members.Select(members => members.Select(member => gain * control.Readings[member]).ToArray())
            .Select(own => (Mean: own.Mean(), Variance: own.PopulationVariance()))
            .ToArray();
        double[] signals =
        [
            .. sample.Readings.Select((reading, cell) => reading - strata[matched.StratumOf[cell]].Mean),
        ];
        var (mean, noise) = (signals.Average(), matched.StratumOf.Average(stratum => strata[stratum].Variance));
        var none = new SizeRegression(
            new double[sample.Scatter.Length],
            Array.ConvertAll(sample.Scatter, channel => channel.Average()),
            0,
            double.PositiveInfinity,
            0,
            mean / Math.Sqrt(noise)
        );
        return none.Brightness > FaintestSignal
            ? none.Fitted(sample, Array.ConvertAll(signals, signal => signal / mean), noise / (mean * mean))
            : none;
    }

    /// <param name="signals">With a mean of 1, in whose units <paramref name="noise"/> is the autofluorescence's variance.</param>
    private SizeRegression Fitted(SizedSample sample, double[] signals, double noise)
    {
        var design = Matrix<double>.Build.DenseOfColumnArrays(
            sample.Scatter.Select((channel, index) => Array.ConvertAll(channel, log => log - Centres[index]))
        );
        var ofScatter = design.TransposeThisAndMultiply(design) / signals.Length;
        var ceiling = signals.Where((_, cell) => sample.Saturated[cell]).DefaultIfEmpty(double.PositiveInfinity).Min();
        var (exponents, covariance, residual) = (Vector<double>.Build.Dense(Centres.Length), ofScatter, 1.0);
        for (var (round, moved) = (0, 1.0); round < Rounds && moved > 2e-3; round++)
        {
            var sizes = sample.Sizes(exponents.ToArray());
            double[] ratios = [.. signals.Zip(sizes, (signal, size) => signal / size)];
            var cap = Math.Min(ratios.Quantile(0.999), ceiling / sizes.Quantile(0.7));
            var slope = ratios
                .Where((_, cell) => cap * sizes[cell] <= ceiling)
                .Average(ratio => ratio < cap ? ratio : 0);
            if (!(slope > 0.02))
            {
                return this;
            }

            var capped = Vector<double>.Build.DenseOfArray(Array.ConvertAll(ratios, ratio => Math.Min(ratio, cap)));
            residual = Math.Max(ratios.Variance() - noise, 1e-3);
            var weights = Vector<double>.Build.DenseOfArray(
                Array.ConvertAll(sizes, size => cap * size <= ceiling ? 1 / (residual + (noise / (size * size))) : 0)
            );
            var centres = design.TransposeThisAndMultiply(weights) / weights.Sum();
            var weighted = design.MapIndexed((cell, channel, log) => weights[cell] * (log - centres[channel]));
            var inverse = (
                weighted.TransposeThisAndMultiply(design)
                + (1e-6 * weights.Sum() * Matrix<double>.Build.DenseIdentity(Centres.Length))
            ).Inverse();
            var step = inverse * weighted.TransposeThisAndMultiply(capped) / slope;
            moved = Math.Sqrt(step * ofScatter * step);
            exponents += step * Math.Min(1, 0.5 / moved);
            covariance =
                inverse * (capped.Variance() * weights.Where(weight => weight > 0).Average() / (slope * slope));
        }

        var squaredError = (covariance * ofScatter).Trace();
        var variance = Math.Max((exponents * ofScatter * exponents) - squaredError, 0);
        return new(
            exponents.ToArray(),
            Centres,
            Math.Sqrt(variance),
            Math.Sqrt(squaredError),
            variance / (variance + Math.Log(1 + residual)),
            Brightness
        );
    }
}
