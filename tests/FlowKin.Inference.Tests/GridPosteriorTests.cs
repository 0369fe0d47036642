using FlowKin.Numerics;
using MathNet.Numerics.Distributions;

namespace FlowKin.Inference.Tests;

public class GridPosteriorTests
{
    // Far narrower than a step of the first grid, whose best point then lies far along the tilt from the peak.
    [Fact]
    public void A_narrow_tilted_normal_keeps_its_moments()
    {
        var random = new Rng(1);
        for (var trial = 0; trial < 20; trial++)
        {
            double x = random.Uniform(4, 9),
                y = random.Uniform(-3, -1);
            var grid = GridPosterior.Find(
                at => Normal.PDFLn(x, 0.003, at[0]) + Normal.PDFLn(y + (20 * (at[0] - x)), 0.08, at[1]),
                new Box([2, -5], [12, 0]),
                64
            );
            Assert.Equal(x, grid.Mean(0), 1e-5);
            Assert.Equal(0.003, grid.Sd(0), 1e-5);
            Assert.Equal(0.1, grid.Sd(1), 1e-3);
            Assert.Equal(Normal.CDF(0, 1, 1), grid.Cdf(1, y + 0.1), 1e-3);
        }
    }
}
