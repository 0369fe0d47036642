using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace FlowKin.Cytometry;

/// <summary>Maps columns to their principal components, each with mean 0 and variance 1.</summary>
internal sealed class Whitening(double[] means, double[][] axes)
{
    /// <summary>Features are logarithms, so less variance than this is rounding: a constant or a repeated channel.</summary>
    private const double SmallestVariance = 1e-10;

    public int Dimensions => axes.Length;

    public static Whitening Fit(double[][] columns)
    {
        if (columns.Length == 0)
        {
            return new([], []);
        }

        var eigen = CreateMatrix
            .Dense(columns.Length, columns.Length, (i, j) => columns[i].Covariance(columns[j]))
            .Evd(Symmetricity.Symmetric);
        var axes = Enumerable
            .Range(0, columns.Length)
            .Where(k => eigen.EigenValues[k].Real > SmallestVariance)
            .Select(k => (eigen.EigenVectors.Column(k) / Math.Sqrt(eigen.EigenValues[k].Real)).ToArray());
        return new(Array.ConvertAll(columns, column => column.Mean()), [.. axes]);
    }

    public double[][] Apply(double[][] columns) => Array.ConvertAll(axes, axis =>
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
        });
}
