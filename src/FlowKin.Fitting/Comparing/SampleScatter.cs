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
    /// <param name="slopes">At or near the peak of this posterior.</param>
    public static SampleScatter Of(CandidatePosterior posterior, IEnumerable<SampleSlopes> slopes)
    {
        var samples = slopes.Select(sample => (Score: sample.Score(), Information: sample.Information())).ToList();
        var ofCells = samples.Select(sample => sample.Information).Aggregate((sum, term) => sum + term);
        var information = ofCells + SampleSlopes.InformationOfPrior(posterior);
        var whitening = information.Cholesky().Factor.Inverse();
        var covariance = whitening.TransposeThisAndMultiply(whitening);

        // The prior and its bounds hold the peak away from where the scores add up to zero.
        var leftOver = covariance * samples.Select(sample => sample.Score).Aggregate((sum, term) => sum + term);
        var squaredPulls = Vector<double>.Build.Dense(leftOver.Count);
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

        int[] all = [.. Enumerable.Range(0, leftOver.Count)];
        var typical = Math.Max(MeanOver(all), MeanOver(Array.FindAll(all, posterior.Model.IsKinetic)));
        var worst = Math.Max(seen.Maximum(), typical);
        return new SampleScatter(posterior.Widening * typical, posterior.Widening * FewSamples * worst);
    }
}
