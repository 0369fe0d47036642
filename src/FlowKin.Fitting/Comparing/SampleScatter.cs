using FlowKin.Fitting.Laws;
using FlowKin.Fitting.Posteriors;
using MathNet.Numerics.LinearAlgebra;

namespace FlowKin.Fitting.Comparing;

/// <summary>
/// Counts a course's evidence in samples. Each sample is a well of its own, and pulls the estimates its own way.
/// The squares of those pulls give a variance that assumes nothing of the cells within a sample: the cluster-robust
/// one, with the correction of Bell and McCaffrey (2002) for the part of each pull that the fit has absorbed.
/// </summary>
/// <param name="Typical">Over the kinetic parameters or over all of them, whichever is larger.</param>
/// <param name="ForIntervals">That of the parameter with the most, allowing for how few samples show it.</param>
internal sealed record SampleScatter(double Typical, double ForIntervals)
{
    private const double Step = 1e-3;

    /// <summary>A sample that alone fixes some parameter shows nothing of the scatter in it.</summary>
    private const double MostLeverage = 0.9;

    /// <summary>
    /// A rate's scatter rests on the few samples that fix it. This is (t/z)² for a 90% interval and four degrees of
    /// freedom. Without it, the intervals of the study of wash-outs held the truth too seldom.
    /// </summary>
    private const double FewSamples = 1.68;

    /// <summary>For a tube.</summary>
    public static SampleScatter None { get; } = new(Typical: 1, ForIntervals: 1);

    /// <summary>As multiples of the variance that the cells' own sampling would give.</summary>
    /// <param name="peak">Of this posterior.</param>
    public static SampleScatter Of(CandidatePosterior posterior, double[] peak)
    {
        var samples = ScoresAt(posterior, peak);
        var precisions = posterior.Prior.Parameters.Select(prior => Math.Max(1 / (prior.Sd * prior.Sd), 0.01));
        var ofCells = samples.Select(sample => sample.Information).Aggregate((sum, term) => sum + term);
        var information = ofCells + Matrix<double>.Build.DenseOfDiagonalArray([.. precisions]);
        var whitening = information.Cholesky().Factor.Inverse();
        var covariance = whitening.TransposeThisAndMultiply(whitening);

        // The prior and its bounds hold the peak away from where the scores add up to zero.
        var leftOver = covariance * samples.Select(sample => sample.Score).Aggregate((sum, term) => sum + term);
        var squaredPulls = Vector<double>.Build.Dense(peak.Length);
        foreach (var (score, ofSample) in samples)
        {
            var leverage = (whitening * ofSample).TransposeAndMultiply(whitening).Evd(Symmetricity.Symmetric);
            var corrections = leverage.D.Diagonal().Map(share => 1 / Math.Sqrt(1 - Math.Min(share, MostLeverage)));
            var alongAxes = leverage.EigenVectors.TransposeThisAndMultiply(whitening * (score - (ofSample * leftOver)));
            var corrected = leverage.EigenVectors * alongAxes.PointwiseMultiply(corrections);
            squaredPulls += whitening.TransposeThisAndMultiply(corrected).PointwisePower(2);
        }

        var variances = covariance.Diagonal();
        var seen = squaredPulls.PointwiseDivide(variances);
        var expected = (covariance * ofCells * covariance).Diagonal().PointwiseDivide(variances);
        double MeanOver(int[] places) =>
            places.Sum(place => seen[place]) / Math.Max(places.Sum(place => expected[place]), 1);

        int[] all = [.. Enumerable.Range(0, peak.Length)];
        var typical = Math.Max(MeanOver(all), MeanOver(Array.FindAll(all, posterior.Model.IsKinetic)));
        var worst = Math.Max(seen.Maximum(), typical);
        return new SampleScatter(posterior.Widening * typical, posterior.Widening * FewSamples * worst);
    }

    /// <summary>Jᵀr and JᵀJ of each sample's residuals r.</summary>
    private static List<(Vector<double> Score, Matrix<double> Information)> ScoresAt(
        CandidatePosterior posterior,
        double[] peak
    )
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

        var samples = new List<(Vector<double>, Matrix<double>)>();
        var first = 0;
        foreach (var sample in posterior.Samples)
        {
            // The last of a sample's terms is the price of its factors, and no residual that could be zero.
            var count = sample.Cells.Counts.Length + CourseLikelihood.ExtraResiduals - 1;
            var ofSample = slopes.SubMatrix(first, count, 0, peak.Length);
            var score = ofSample.TransposeThisAndMultiply(atPeak.SubVector(first, count));
            samples.Add((score, ofSample.TransposeThisAndMultiply(ofSample)));
            first += count + 1;
        }

        return samples;
    }
}
