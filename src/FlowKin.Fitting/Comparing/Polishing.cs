using FlowKin.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;
using MathNet.Numerics.Statistics;

namespace FlowKin.Fitting.Comparing;

/// <summary>A short chain may end short of the peak where there are very many cells, and a model that is fitted badly would lose unfairly.</summary>
internal static class Polishing
{
    /// <param name="height">Near 0 at a good fit, since the search stops at a relative change.</param>
    /// <param name="draws">They set the first steps.</param>
    public static double[] Peak(Func<double[], double> height, double[] start, double[][] draws, Box support, int steps)
    {
        var (best, highest) = (start, height(start));
        var objective = ObjectiveFunction.Value(point =>
        {
            double[] parameters =
            [
                .. point.Select((value, axis) => Math.Clamp(value, support.Lower[axis], support.Upper[axis])),
            ];
            var own = Math.Max(height(parameters), -1e100);
            (highest, best) = own > highest ? (own, parameters) : (highest, best);
            return -own;
        });
        var first = Vector<double>.Build.Dense(start.Length, axis =>
            1e-4 + (draws.Select(draw => draw[axis]).StandardDeviation() / 3)
        );
        try
        {
            NelderMeadSimplex.Minimum(
                objective,
                Vector<double>.Build.DenseOfArray([.. start]),
                first,
                convergenceTolerance: 1e-3,
                steps
            );
        }
        catch (MaximumIterationsException)
        {
            // The best point so far is kept either way.
        }

        return best;
    }
}
