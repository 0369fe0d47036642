using FlowKin.Fitting.Laws;
using MathNet.Numerics.LinearAlgebra;

namespace FlowKin.Fitting.Posteriors;

/// <summary>One sample's residuals r at a peak, and their slopes J in the parameters.</summary>
/// <param name="First">The place of its first residual among those of the course.</param>
internal sealed record SampleSlopes(int First, Vector<double> Residuals, Matrix<double> Slopes)
{
    private const double Step = 1e-3;

    /// <summary>Jᵀr: how the sample pulls on the parameters.</summary>
    public Vector<double> Score() => Slopes.TransposeThisAndMultiply(Residuals);

    /// <summary>JᵀJ.</summary>
    public Matrix<double> Information() => Slopes.TransposeThisAndMultiply(Slopes);

    public static SampleSlopes[] At(CandidatePosterior posterior, double[] peak)
    {
        var likelihood = posterior.Likelihood();
        Vector<double> ResidualsAt(double[] parameters)
        {
            var residuals = new double[likelihood.ResidualCount];
            likelihood.Residuals(parameters, posterior.Widening, residuals);
            return Vector<double>.Build.Dense(residuals);
        }

        var atPeak = ResidualsAt(peak);
        var slopes = Matrix<double>.Build.Dense(atPeak.Count, peak.Length);
        for (var axis = 0; axis < peak.Length; axis++)
        {
            double[] moved = [.. peak];
            moved[axis] += Step;
            slopes.SetColumn(axis, (ResidualsAt(moved) - atPeak) / Step);
        }

        var samples = new List<SampleSlopes>();
        var first = 0;
        foreach (var sample in posterior.Samples)
        {
            // The last of a sample's terms is the price of its factors, and no residual that could be zero.
            var count = sample.Cells.Counts.Length + CourseLikelihood.ExtraResiduals - 1;
            var ofSample = slopes.SubMatrix(first, count, 0, peak.Length);
            samples.Add(new SampleSlopes(first, atPeak.SubVector(first, count), ofSample));
            first += count + 1;
        }

        return [.. samples];
    }

    /// <summary>The prior's part of the information. A flat prior gets a little, so that the sum can be inverted.</summary>
    public static Matrix<double> InformationOfPrior(CandidatePosterior posterior)
    {
        var precisions = posterior.Prior.Parameters.Select(prior => Math.Max(1 / (prior.Sd * prior.Sd), 0.01));
        return Matrix<double>.Build.DenseOfDiagonalArray([.. precisions]);
    }
}
