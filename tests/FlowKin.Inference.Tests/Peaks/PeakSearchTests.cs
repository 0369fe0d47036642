using FlowKin.Inference.Peaks;
using FlowKin.Numerics;

namespace FlowKin.Inference.Tests.Peaks;

public class PeakSearchTests
{
    private static readonly Box Plane = Box.Unbounded(dimension: 2);

    [Theory]
    [InlineData(-1.2, 1)]
    [InlineData(3, -2)]
    public void A_curved_valley_is_followed_to_its_lowest_point(double x, double y)
    {
        var peak = Climb(Rosenbrock, Plane, [x, y])!;

        Assert.Equal(1, peak.Point[0], tolerance: 0.01);
        Assert.Equal(1, peak.Point[1], tolerance: 0.02);
    }

    [Theory]
    [InlineData(-5, 1, 1)]
    [InlineData(3, 9, 3)]
    public void A_minimum_beyond_the_box_is_met_on_its_face(double lowest, double highest, double face)
    {
        var box = new Box([lowest, -10], [highest, 10]);

        var peak = Climb(Coupled, box, [(lowest + highest) / 2, -4])!;

        Assert.Equal(face, peak.Point[0]);
        Assert.Equal(face, peak.Point[1], tolerance: 1e-4);
        Assert.Equal(1, peak.SumOfSquares, tolerance: 1e-6);
    }

    [Fact]
    public void The_curvature_of_linear_residuals_is_the_precision_of_their_normal_law()
    {
        var peak = Climb(Coupled, Plane, [0, 0])!;

        Assert.Equal(10, peak.Curvature[0, 0], tolerance: 1e-6);
        Assert.Equal(-9, peak.Curvature[0, 1], tolerance: 1e-6);
        Assert.Equal(9, peak.Curvature[1, 1], tolerance: 1e-6);
        Assert.Equal(10, peak.SquaredDistanceTo([3, 2]), tolerance: 1e-3);
    }

    [Fact]
    public void A_start_where_the_density_is_no_number_gives_no_peak() =>
        Assert.Null(Climb((_, residuals) => residuals.Fill(double.NaN), Plane, [0, 0]));

    [Fact]
    public void A_step_to_where_the_density_is_no_number_is_shortened()
    {
        static void Logarithms(ReadOnlySpan<double> point, Span<double> residuals)
        {
            residuals[0] = 30 * Math.Log(point[0] / 0.05);
            residuals[1] = point[1];
        }

        Assert.Equal(0.05, Climb(Logarithms, Plane, [1, 1])!.Point[0], tolerance: 1e-3);
    }

    private static Peak? Climb(Residuals residuals, Box box, double[] start) =>
        new PeakSearch(residuals, residualCount: 2, box).Climb(start, mostSteps: 100, tolerance: 1e-10);

    /// <summary>Least at (1, 1).</summary>
    private static void Rosenbrock(ReadOnlySpan<double> point, Span<double> residuals)
    {
        residuals[0] = 10 * (point[1] - (point[0] * point[0]));
        residuals[1] = 1 - point[0];
    }

    /// <summary>Least at (2, 2), and for any given x at y = x.</summary>
    private static void Coupled(ReadOnlySpan<double> point, Span<double> residuals)
    {
        residuals[0] = point[0] - 2;
        residuals[1] = 3 * (point[1] - point[0]);
    }
}
