using FlowKin.Inference.Peaks;
using FlowKin.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace FlowKin.Inference.Tests.Peaks;

public class CholeskyFactorTests
{
    private const double Rounding = 1e-10;

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(9)]
    public void Every_operation_agrees_with_a_general_library(int size)
    {
        var random = new Rng(seed: 1);
        var root = Matrix<double>.Build.Dense(size + 3, size, (_, _) => random.Normal());
        var matrix = root.TransposeThisAndMultiply(root);
        var vector = Vector<double>.Build.Dense(size, _ => random.Normal());
        var reference = matrix.Cholesky();

        var factor = new CholeskyFactor(matrix.ToArray());
        var whitened = vector.ToArray();
        var squaredLength = factor.Whiten(whitened);
        var moved = vector.ToArray();
        factor.AddProduct(vector.ToArray(), moved);

        AssertSame(reference.Factor.ToRowMajorArray(), factor.ToArray().Cast<double>());
        AssertSame(reference.Solve(vector), factor.Solve(vector.ToArray()));
        AssertSame(reference.Factor.Solve(vector), whitened);
        AssertSame(vector + (reference.Factor * vector), moved);
        Assert.Equal(vector * reference.Solve(vector), squaredLength, Rounding);
        Assert.Equal(reference.DeterminantLn / 2, factor.LogDeterminant, Rounding);
    }

    [Fact]
    public void A_singular_matrix_gets_a_factor_that_gives_it_back_and_solves_within_its_range()
    {
        var column = Vector<double>.Build.Dense([1, 2, -3]);
        var singular = column.OuterProduct(column);

        var factor = new CholeskyFactor(singular.ToArray());

        var lower = Matrix<double>.Build.DenseOfArray(factor.ToArray());
        var solution = Vector<double>.Build.Dense(factor.Solve(column.ToArray()));
        AssertSame(singular.ToRowMajorArray(), lower.TransposeAndMultiply(lower).ToRowMajorArray());
        AssertSame(column, singular * solution);
        Assert.True(double.IsFinite(factor.LogDeterminant));
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void An_entry_that_is_not_finite_is_an_arithmetic_error(double entry)
    {
        var matrix = Matrix<double>.Build.DenseIdentity(order: 2).ToArray();
        matrix[1, 0] = entry;

        Assert.Throws<ArithmeticException>(() => new CholeskyFactor(matrix));
    }

    private static void AssertSame(IEnumerable<double> expected, IEnumerable<double> actual) =>
        Assert.Equal(expected, actual, (first, second) => Math.Abs(first - second) < Rounding);
}
