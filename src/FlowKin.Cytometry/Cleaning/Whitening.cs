using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace FlowKin.Cytometry;

/// <summary>Maps columns to their principal components, each with mean 0 and variance 1.</summary>
internal sealed class Whitening(double[] means, double[][] axes)
{
    /// <summary>
    /// Features are logarithms, so less variance than this is rounding: a constant or a repeated channel.
    /// </summary>
    private const double SmallestVariance = 1e-10;

    public int Dimensions => axes.Length;

    public static Whitening Fit(double[][] columns)
    {
        if (columns.Length == 0)
        {
            return new Whitening(means: [], axes: []);
        }

        var covariance = CreateMatrix.Dense(columns.Length, columns.Length, (i, j) =>
            columns[i].Covariance(columns[j])
        );
        var eigen = covariance.Evd(Symmetricity.Symmetric);
        var axes = new List<double[]>();
        for (var k = 0; k < columns.Length; k++)
        {
            var variance = eigen.EigenValues[k].Real;
            if (variance > SmallestVariance)
            {
                var axis = eigen.EigenVectors.Column(k) / Math.Sqrt(variance);
                axes.Add(axis.ToArray());
            }
        }

        var means = Array.ConvertAll(columns, column => column.Mean());
        return new Whitening(means, [.. axes]);
    }

    public double[][] Apply(double[][] columns) => Array.ConvertAll(axes, axis => Component(axis, columns));

    private double[] Component(double[] axis, double[][] columns)
    {
        var component = new double[columns[0].Length];
        for (var j = 0; j < axis.Length; j++)
        {
            for (var row = 0; row < component.Length; row++)
            {
                component[row] += axis[j] * (columns[j][row] - means[j]);
            }
        }

        return component;
    }
}
