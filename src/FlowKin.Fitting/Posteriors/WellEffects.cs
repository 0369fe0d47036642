using MathNet.Numerics.LinearAlgebra;

namespace FlowKin.Fitting.Posteriors;

/// <summary>
/// Each sample of a course is a well with rates of its own, whose logarithms scatter about the course's with an SD s.
/// Near a peak, its residuals r are linear in those logarithms, with slopes J, and so have the covariance I + s²JJᵀ.
/// Integrating the well's rates out therefore shrinks r along each singular vector of J, by 1/√(1 + s²σ²). However
/// many cells one sample has, it then fixes a rate only to within s.
/// </summary>
internal sealed class WellEffects
{
    /// <summary>
    /// The prior of s is lognormal, and 90% of it lies between 0.03 and 0.4. It matters where one or two samples fix a
    /// rate, since those cannot show how wells differ.
    /// </summary>
    private const double TypicalSpread = 0.11;

    private const double LogSdOfSpread = 0.8;

    /// <summary>A well that is further off has left the range in which its residuals are linear.</summary>
    private const double MostSpread = 0.6;

    private const double LeastSpread = 0.01;
    private const int SpreadsTried = 25;

    private readonly List<Direction> _directions = [];

    /// <param name="rates">The places of the parameters that differ between wells.</param>
    public WellEffects(IReadOnlyList<SampleSlopes> samples, int[] rates, double spread)
    {
        foreach (var sample in samples)
        {
            var slopes = Matrix<double>.Build.DenseOfColumnVectors(rates.Select(sample.Slopes.Column));
            var axes = slopes.TransposeThisAndMultiply(slopes).Evd(Symmetricity.Symmetric);
            foreach (var axis in axes.EigenVectors.EnumerateColumns())
            {
                var along = slopes * axis;
                var variance = 1 + (spread * spread * along.DotProduct(along));
                if (variance > 1 + 1e-6)
                {
                    _directions.Add(new Direction(sample.First, [.. along.Normalize(2)], variance));
                }
            }
        }
    }

    /// <summary>The logarithm of the determinant of the residuals' covariance.</summary>
    private double LogDeterminant => _directions.Sum(direction => Math.Log(direction.Variance));

    /// <summary>The root of the posterior mean of s², with the course's own parameters integrated out.</summary>
    /// <param name="samples">At the peak of a posterior that has no such effects yet.</param>
    /// <param name="ofPrior">The information that the prior adds to theirs.</param>
    public static double SpreadOf(IReadOnlyList<SampleSlopes> samples, int[] rates, Matrix<double> ofPrior)
    {
        var logStep = Math.Log(MostSpread / LeastSpread) / (SpreadsTried - 1);
        double[] spreads =
        [
            .. Enumerable.Range(0, SpreadsTried).Select(step => LeastSpread * Math.Exp(step * logStep)),
        ];
        double LogPosterior(double spread)
        {
            var inPriorSds = Math.Log(spread / TypicalSpread) / LogSdOfSpread;
            var deviance = new WellEffects(samples, rates, spread).MarginalDeviance(samples, ofPrior);
            return -((inPriorSds * inPriorSds) + deviance) / 2;
        }

        var logPosteriors = Array.ConvertAll(spreads, LogPosterior);
        var highest = logPosteriors.Max();
        var weights = Array.ConvertAll(logPosteriors, logPosterior => Math.Exp(logPosterior - highest));
        var meanSquare = spreads.Zip(weights, (spread, weight) => weight * spread * spread).Sum() / weights.Sum();
        return Math.Sqrt(meanSquare);
    }

    /// <param name="residuals">Those of the whole course.</param>
    public void Shrink(Span<double> residuals)
    {
        foreach (var direction in _directions)
        {
            direction.Shrink(residuals.Slice(direction.First, direction.Unit.Length));
        }
    }

    public SampleSlopes Shrunk(SampleSlopes sample)
    {
        Vector<double> ShrunkVector(Vector<double> vector)
        {
            var values = vector.ToArray();
            foreach (var direction in _directions.Where(direction => direction.First == sample.First))
            {
                direction.Shrink(values);
            }

            return Vector<double>.Build.Dense(values);
        }

        var slopes = Matrix<double>.Build.DenseOfColumnVectors(sample.Slopes.EnumerateColumns().Select(ShrunkVector));
        return new SampleSlopes(sample.First, ShrunkVector(sample.Residuals), slopes);
    }

    /// <summary>−2·ln of the restricted likelihood, up to a constant.</summary>
    private double MarginalDeviance(IReadOnlyList<SampleSlopes> samples, Matrix<double> ofPrior)
    {
        var information = ofPrior.Clone();
        var score = Vector<double>.Build.Dense(ofPrior.RowCount);
        var sumOfSquares = 0.0;
        foreach (var sample in samples)
        {
            var shrunk = Shrunk(sample);
            information += shrunk.Information();
            sumOfSquares += shrunk.Residuals.DotProduct(shrunk.Residuals);

            // At the peak, the prior and its bounds pull just as hard as the samples did before they were shrunk.
            score += shrunk.Score() - sample.Score();
        }

        var factor = information.Cholesky();
        var gainOfNewPeak = score.DotProduct(factor.Solve(score));
        return sumOfSquares - gainOfNewPeak + LogDeterminant + factor.DeterminantLn;
    }

    /// <param name="First">The place of its sample's first residual.</param>
    /// <param name="Variance">Of the residuals along it.</param>
    private sealed record Direction(int First, double[] Unit, double Variance)
    {
        private readonly double _shareRemoved = 1 - (1 / Math.Sqrt(Variance));

        public void Shrink(Span<double> residuals)
        {
            var along = 0.0;
            for (var place = 0; place < Unit.Length; place++)
            {
                along += Unit[place] * residuals[place];
            }

            for (var place = 0; place < Unit.Length; place++)
            {
                residuals[place] -= _shareRemoved * along * Unit[place];
            }
        }
    }
}
