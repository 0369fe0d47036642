using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace FlowKin.Cytometry.Tests;

public class OneClassSvmTests
{
    private const double Gamma = 1.0 / 3;

    [Theory]
    [InlineData(1, 0.025)]
    [InlineData(2, 0.3)]
    [InlineData(3, 0.025)]
    [InlineData(4, 0.9)]
    public void The_solution_meets_the_KKT_conditions_under_a_plain_kernel(int dimensions, double nu)
    {
        var columns = Gaussian(dimensions, 1001, seed: 1);

        var svm = OneClassSvm.Train(columns, nu, Gamma);

        var scores = svm.Score(columns);
        Assert.Equal(nu * 1001, svm.Weights.Sum(), 1e-9);

        // Training keeps the kernel in single precision, and each score sums weights of nu·n.
        var rounding = 1e-6 * nu * 1001;
        foreach (var (i, sum) in Times(Kernel(columns), svm.Weights).Index())
        {
            var (weight, margin) = (svm.Weights[i], sum - svm.Threshold);
            Assert.Equal(margin, scores[i], rounding);
            Assert.InRange(weight, 0, 1);
            Assert.True(weight == 1 || margin >= -rounding);
            Assert.True(weight == 0 || margin <= OneClassSvm.Tolerance + rounding);
        }
    }

    [Fact]
    public void The_solution_equals_that_of_projected_gradient_descent()
    {
        var columns = Gaussian(3, 40, seed: 1);
        var kernel = Kernel(columns);
        var weights = Enumerable.Repeat(0.2, 40).ToArray();
        var rate = 1 / kernel.Max(row => row.Sum());
        for (var step = 0; step < 3000; step++)
        {
            var moved = weights.Zip(Times(kernel, weights), (weight, slope) => weight - (rate * slope)).ToArray();
            var shift = MathNet.Numerics.RootFinding.Bisection.FindRoot(
                s => moved.Sum(w => Math.Clamp(w + s, 0, 1)) - 8,
                -2,
                2,
                1e-11
            );
            weights = Array.ConvertAll(moved, weight => Math.Clamp(weight + shift, 0, 1));
        }

        var svm = OneClassSvm.Train(columns, 0.2, Gamma);

        Assert.Equal(Times(kernel, weights), Times(kernel, svm.Weights), (a, b) =>
            Math.Abs(a - b) < 10 * OneClassSvm.Tolerance
        );
    }

    [Theory]
    [InlineData(0.025)]
    [InlineData(0.2)]
    public void Nu_bounds_the_training_outliers_and_predicts_fresh_ones(double nu)
    {
        var training = Gaussian(3, 4000, seed: 1);

        var svm = OneClassSvm.Train(training, nu, Gamma);

        Assert.True(svm.Score(training).Count(score => score < -1e-9) <= nu * 4000);
        Assert.True(svm.Weights.Count(weight => weight > 0) >= nu * 4000);

        // A fresh point is outside about as often as a training point is outside or on the boundary.
        var onBoundary = svm.Weights.Count(weight => weight is > 0 and < 1) / 4000.0;
        var fresh = svm.Score(Gaussian(3, 20_000, seed: 2)).Count(score => score < 0) / 20_000.0;
        Assert.Equal(nu, fresh, onBoundary + (4 * Math.Sqrt(nu / 4000)));
    }

    [Fact]
    public void Whitening_gives_unit_covariance_and_drops_a_repeated_column()
    {
        var normal = Gaussian(2, 500, seed: 1);
        double[][] columns = [normal[0], [.. normal[0].Zip(normal[1], (x, y) => 7 + (3 * x) + y)], normal[0]];

        var white = Whitening.Fit(columns).Apply(columns);

        Assert.Equal(2, white.Length);
        Assert.Equal(
            [0, 1, 1, 0],
            [white[1].Mean(), white[0].Variance(), white[1].Variance(), white[0].Covariance(white[1])],
            (double a, double b) => Math.Abs(a - b) < 1e-9
        );
    }

    private static double[][] Gaussian(int dimensions, int count, int seed) =>
        [.. Normal.Samples(new Random(seed), 0, 1).Take(dimensions * count).Chunk(count)];

    private static double[][] Kernel(double[][] columns)
    {
        var rows = Enumerable.Range(0, columns[0].Length).ToArray();
        return Array.ConvertAll(rows, i =>
            Array.ConvertAll(rows, j => Math.Exp(-Gamma * columns.Sum(x => (x[i] - x[j]) * (x[i] - x[j]))))
        );
    }

    private static double[] Times(double[][] matrix, double[] vector) =>
        Array.ConvertAll(matrix, row => row.Zip(vector, (a, b) => a * b).Sum());
}
