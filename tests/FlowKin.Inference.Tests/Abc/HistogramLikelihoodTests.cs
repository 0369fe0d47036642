using FlowKin.Inference.Abc;

namespace FlowKin.Inference.Tests.Abc;

public class HistogramLikelihoodTests
{
    /// <summary>Three bins of width 2, which hold 3, 1 and 2 of the data.</summary>
    private static readonly HistogramLikelihood Likelihood = new([7, 1, 2, 2.5, 3, 6], 3);

    [Fact]
    public void Each_datum_scores_the_smoothed_density_of_its_bin()
    {
        // The bins hold 2, 0 and 1 of five cells, so their densities are (s + 1/3)/12.
        var expected = (3 * Math.Log(7.0 / 36)) + Math.Log(1.0 / 36) + (2 * Math.Log(4.0 / 36));
        Assert.Equal(expected, Likelihood.LogLikelihood([0.5, 1, 2.9, 7, 7.5]), 1e-12);
    }

    [Fact]
    public void With_no_simulated_cells_the_density_is_uniform() =>
        Assert.Equal(6 * Math.Log(1.0 / 6), Likelihood.LogLikelihood([]), 1e-12);
}
