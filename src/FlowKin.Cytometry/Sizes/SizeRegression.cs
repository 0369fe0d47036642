using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace FlowKin.Cytometry.Sizes;

/// <summary>
/// How a sample's signal goes with its scatter: in proportion to the product of each channel to some power.
/// </summary>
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
    private const int MostRounds = 8;
    private const int MostCells = 100_000;

    /// <summary>Limits on a step, as the root-mean-square change that it makes to ln size.</summary>
    private const double SettledStep = 2e-3;
    private const double LongestStep = 0.5;

    /// <summary>Below this brightness, any mismatch of the control would set the slope.</summary>
    private const double FaintestSignal = 0.5;

    /// <summary>
    /// A quasi-likelihood with a log link, since dim signals can be negative. The ratio of signal to fit is capped
    /// alike for all cells, and those so large that they would saturate below the cap are left out. So neither strays
    /// nor saturation tilt the slope.
    /// </summary>
    /// <param name="gain">Brings the control to the sample's units.</param>
    public static SizeRegression Of(SizedSample all, SizedSample control, double gain)
    {
        var sample = Thinned(all);
        var matched = new MatchedControl(control, sample);
        var backgroundMeans = new double[matched.Members.Count];
        var backgroundVariances = new double[matched.Members.Count];
        foreach (var (stratum, members) in matched.Members.Index())
        {
            var backgrounds = Array.ConvertAll(members, member => gain * control.Readings[member]);
            backgroundMeans[stratum] = backgrounds.Mean();
            backgroundVariances[stratum] = backgrounds.PopulationVariance();
        }

        var signals = new double[sample.Readings.Length];
        for (var cell = 0; cell < signals.Length; cell++)
        {
            signals[cell] = sample.Readings[cell] - backgroundMeans[matched.StratumOf[cell]];
        }

        var mean = signals.Average();
        var noise = matched.StratumOf.Average(stratum => backgroundVariances[stratum]);
        var unfitted = new SizeRegression(
            Exponents: new double[sample.Scatter.Length],
            Centres: Array.ConvertAll(sample.Scatter, channel => channel.Average()),
            Spread: 0,
            Error: double.PositiveInfinity,
            Explained: 0,
            Brightness: mean / Math.Sqrt(noise)
        );
        if (unfitted.Brightness > FaintestSignal)
        {
            var relativeSignals = Array.ConvertAll(signals, signal => signal / mean);
            return unfitted.Fitted(sample, relativeSignals, noise / (mean * mean));
        }

        return unfitted;
    }

    private static SizedSample Thinned(SizedSample all)
    {
        var rows = OrderStatistics.EvenSample([.. Enumerable.Range(0, all.Readings.Length)], MostCells);
        T[] Chosen<T>(T[] column) => Array.ConvertAll(rows, row => column[row]);
        return new SizedSample(Chosen(all.Readings), Array.ConvertAll(all.Scatter, Chosen), Chosen(all.Saturated));
    }

    /// <param name="signals">
    /// With a mean of 1, in whose units <paramref name="noise"/> is the autofluorescence's variance.
    /// </param>
    private SizeRegression Fitted(SizedSample sample, double[] signals, double noise)
    {
        var centredScatter = sample.Scatter.Select(
            (channel, index) => Array.ConvertAll(channel, log => log - Centres[index])
        );
        var design = Matrix<double>.Build.DenseOfColumnArrays(centredScatter);
        var scatterCovariance = design.TransposeThisAndMultiply(design) / signals.Length;
        var saturatedSignals = signals.Where((_, cell) => sample.Saturated[cell]);
        var ceiling = saturatedSignals.DefaultIfEmpty(double.PositiveInfinity).Min();

        var exponents = Vector<double>.Build.Dense(Centres.Length);
        var exponentCovariance = scatterCovariance;
        var residualVariance = 1.0;
        var stepLength = 1.0;
        for (var round = 0; round < MostRounds && stepLength > SettledStep; round++)
        {
            var sizes = sample.Sizes(exponents.ToArray());
            if (NextStep(design, signals, sizes, noise, ceiling) is not { } step)
            {
                return this;
            }

            stepLength = Math.Sqrt(step.Change * scatterCovariance * step.Change);
            exponents += step.Change * Math.Min(1, LongestStep / stepLength);
            exponentCovariance = step.Covariance;
            residualVariance = step.ResidualVariance;
        }

        var squaredError = (exponentCovariance * scatterCovariance).Trace();
        var sizeVariance = Math.Max((exponents * scatterCovariance * exponents) - squaredError, 0);
        return this with
        {
            Exponents = exponents.ToArray(),
            Spread = Math.Sqrt(sizeVariance),
            Error = Math.Sqrt(squaredError),
            Explained = sizeVariance / (sizeVariance + Math.Log(1 + residualVariance)),
        };
    }

    /// <summary>One round of weighted least squares. Null if next to no signal lies below the cap.</summary>
    private static Step? NextStep(Matrix<double> design, double[] signals, double[] sizes, double noise, double ceiling)
    {
        double[] ratios = [.. signals.Zip(sizes, (signal, size) => signal / size)];
        var cap = Math.Min(ratios.Quantile(0.999), ceiling / sizes.Quantile(0.7));
        bool IsUsed(double size) => cap * size <= ceiling;

        // How fast the mean capped ratio moves with ln size. A ratio at the cap does not move.
        var usedRatios = ratios.Where((_, cell) => IsUsed(sizes[cell]));
        var slope = usedRatios.Average(ratio => ratio < cap ? ratio : 0);
        if (!(slope > 0.02))
        {
            return null;
        }

        var residualVariance = Math.Max(ratios.Variance() - noise, 1e-3);
        double Weight(double size) => IsUsed(size) ? 1 / (residualVariance + (noise / (size * size))) : 0;
        var weights = Vector<double>.Build.DenseOfArray(Array.ConvertAll(sizes, Weight));
        var capped = Vector<double>.Build.DenseOfArray(Array.ConvertAll(ratios, ratio => Math.Min(ratio, cap)));

        var centres = design.TransposeThisAndMultiply(weights) / weights.Sum();
        var weighted = design.MapIndexed((cell, channel, log) => weights[cell] * (log - centres[channel]));
        var ridge = 1e-6 * weights.Sum() * Matrix<double>.Build.DenseIdentity(design.ColumnCount);
        var inverse = (weighted.TransposeThisAndMultiply(design) + ridge).Inverse();
        var change = inverse * weighted.TransposeThisAndMultiply(capped) / slope;

        var meanWeight = weights.Where(weight => weight > 0).Average();
        var dispersion = capped.Variance() * meanWeight / (slope * slope);
        return new Step(change, inverse * dispersion, residualVariance);
    }

    /// <param name="Change">To the exponents.</param>
    /// <param name="Covariance">Of the exponents.</param>
    /// <param name="ResidualVariance">Of signal over size, less that of the autofluorescence.</param>
    private sealed record Step(Vector<double> Change, Matrix<double> Covariance, double ResidualVariance);
}
