using FlowKin.Fitting.Courses;
using FlowKin.Fitting.Laws;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;
using MathNet.Numerics.Distributions;

namespace FlowKin.Fitting.Tests.Laws;

/// <summary>Synthetic lognormal cells, whose law has the first parameter for its log-median.</summary>
public class CourseLikelihoodTests
{
    private const double LogMedian = 6;
    private const double LogSd = 0.4;

    private static readonly double[] LogBrightnesses = [0, 0.08, -0.05];
    private static readonly Sample[] Samples = [.. LogBrightnesses.Select(Simulate)];
    private static readonly CourseModel InTime = new(
        SyntheticCells.AlwaysOn,
        changes: [],
        new CourseDesign(LastHour: 2)
    );

    [Theory]
    [InlineData(0, 0.05, 1)]
    [InlineData(0.1, 0.01, 1)]
    [InlineData(-0.2, 0.1, 1)]
    [InlineData(0.1, 0.03, 20)]
    public void Each_samples_brightness_is_integrated_out_as_by_quadrature(double miss, double spread, double widening)
    {
        const double Step = 2e-4;
        double Integrated(Sample sample)
        {
            var grid = Enumerable.Range(-2500, 5001).Select(index => index * Step).ToArray();
            var logs = Array.ConvertAll(grid, shift =>
                Normal.PDFLn(mean: 0, spread, shift) + (OfCells(sample, LogMedian + miss + shift) / widening)
            );
            var peak = logs.Max();
            return peak + Math.Log(Step * logs.Sum(log => Math.Exp(log - peak)));
        }

        var actual = LikelihoodOf(InTime, Samples).LogLikelihood(ParametersAt(miss, spread), widening);

        // A tenth of a nat is far less than any margin between candidates.
        Assert.Equal(Samples.Sum(Integrated), actual, tolerance: 0.1);
    }

    [Theory]
    [InlineData(0, 0.05, 1)]
    [InlineData(0.1, 0.01, 1)]
    [InlineData(-0.2, 0.1, 1)]
    [InlineData(0.1, 0.03, 20)]
    public void A_courses_squared_residuals_add_up_to_its_deviance(double miss, double spread, double widening)
    {
        var likelihood = LikelihoodOf(InTime, Samples);
        var parameters = ParametersAt(miss, spread);

        var deviance = -2 * likelihood.LogLikelihood(parameters, widening);

        Assert.Equal(deviance, SumOfSquares(likelihood, parameters, widening), tolerance: 0.2);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(0.3, 4)]
    public void A_tubes_likelihood_and_residuals_give_the_multinomial_deviance(double miss, double widening)
    {
        var tube = new CourseModel(SyntheticCells.AlwaysOn, changes: [], design: null);
        var likelihood = LikelihoodOf(tube, Samples[..1]);
        double[] parameters = [LogMedian + miss, 0];

        var expected = OfCells(Samples[0], LogMedian + miss) / widening;

        Assert.Equal(expected, likelihood.LogLikelihood(parameters, widening), tolerance: 0.01);
        Assert.Equal(-2 * expected, SumOfSquares(likelihood, parameters, widening), tolerance: 0.02);
    }

    [Fact]
    public void Each_samples_brightness_is_recovered()
    {
        var fits = LikelihoodOf(InTime, Samples).SampleFits(ParametersAt(miss: 0, spread: 0.1), widening: 1);

        var allowed = Chance.Sigmas * LogSd / Math.Sqrt(Samples[0].CellCount);
        Assert.All(fits, (fit, sample) => Assert.Equal(LogBrightnesses[sample], Math.Log(fit.Brightness), allowed));
    }

    [Fact]
    public void A_law_that_gives_no_number_has_a_likelihood_of_zero() =>
        Assert.Equal(
            double.NegativeInfinity,
            LikelihoodOf(InTime, Samples).LogLikelihood(ParametersAt(double.NaN, spread: 0.1), widening: 1)
        );

    private static double[] ParametersAt(double miss, double spread) => [LogMedian + miss, 0, Math.Log(spread)];

    private static CourseLikelihood LikelihoodOf(CourseModel model, Sample[] samples) =>
        new(model, new LognormalLaw(), samples);

    private static double SumOfSquares(CourseLikelihood likelihood, double[] parameters, double widening)
    {
        var residuals = new double[likelihood.ResidualCount];
        likelihood.Residuals(parameters, widening, residuals);
        return residuals.Sum(residual => residual * residual);
    }

    private static Sample Simulate(double logBrightness, int hour)
    {
        var random = Rng.ForPiece(seed: 1, hour);
        var readings = Chance.Sample(count: 5000, () =>
            SyntheticCells.Background + Math.Exp(random.Normal(LogMedian + logBrightness, LogSd))
        );
        return Sample.Of(hour, SyntheticCells.Of(SyntheticCells.AlwaysOn, readings), isOneOfSeveral: true);
    }

    /// <summary>The multinomial log-likelihood, less that of a perfect fit.</summary>
    private static double OfCells(Sample sample, double logMedian) =>
        sample
            .Cells.Counts.Zip(MassesOf(sample, logMedian), (count, mass) =>
                count * Math.Log(mass * sample.CellCount / count)
            )
            .Sum();

    private static double[] MassesOf(Sample sample, double logMedian)
    {
        double Below(double edge) => Normal.CDF(logMedian, LogSd, Math.Log(edge - SyntheticCells.Background));

        double[] levels = [0, .. sample.Cells.Bins.Edges.ToArray().Select(Below), 1];
        return [.. levels.Zip(levels.Skip(1), (below, upTo) => upTo - below)];
    }

    private sealed class LognormalLaw : BinProbabilities
    {
        private double _logMedian;
        private int _sample;

        public override void MoveTo(ReadOnlySpan<double> parameters, int sample)
        {
            _logMedian = parameters[0];
            _sample = sample;
        }

        public override void Write(double logBrightness, Span<double> masses)
        {
            masses.Fill(1e-30);
            MassesOf(Samples[_sample], _logMedian + logBrightness).CopyTo(masses);
        }
    }
}
