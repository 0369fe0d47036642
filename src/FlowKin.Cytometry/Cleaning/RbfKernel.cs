using System.Numerics;

namespace FlowKin.Cytometry;

/// <summary>
/// K(x, y) = exp(−γ·|x − y|²), between one point y and a fixed set of points x, one in each vector lane.
/// </summary>
internal sealed class RbfKernel
{
    /// <summary>exp(−60) adds nothing to a sum, and far lower exponents leave the vectorised path.</summary>
    private const double LowestExponent = -60;

    private readonly double[][] _columns;
    private readonly double _gamma;

    public RbfKernel(double[][] columns, double gamma)
    {
        var lanes = Vector<double>.Count;
        PaddedCount = (columns[0].Length + lanes - 1) / lanes * lanes;
        _columns = Array.ConvertAll(columns, Padded);
        _gamma = gamma;
    }

    /// <summary>The number of points, rounded up to whole vectors.</summary>
    public int PaddedCount { get; }

    /// <summary>sums[i] += weight·K(x_i, point).</summary>
    public void Accumulate(double[] point, double weight, double[] sums)
    {
        for (var i = 0; i < PaddedCount; i += Vector<double>.Count)
        {
            var squared = Vector<double>.Zero;
            for (var j = 0; j < _columns.Length; j++)
            {
                var difference = new Vector<double>(_columns[j], i) - new Vector<double>(point[j]);
                squared += difference * difference;
            }

            var exponent = Vector.MaxNative(squared * -_gamma, new Vector<double>(LowestExponent));
            var sum = new Vector<double>(sums, i) + (Vector.Exp(exponent) * weight);
            sum.CopyTo(sums, i);
        }
    }

    private double[] Padded(double[] column)
    {
        var padded = new double[PaddedCount];
        column.CopyTo(padded, 0);
        return padded;
    }
}
