using FlowKin.Fitting.Courses;
using FlowKin.Fitting.Posteriors;
using FlowKin.Flows;
using FlowKin.Kinetics.Laws;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;

namespace FlowKin.Fitting.Comparing;

/// <summary>One candidate, with the peaks of its posterior for one condition.</summary>
internal sealed class CandidateSearch
{
    /// <summary>
    /// A switching gene can explain a sample by bursts, by slow switching or by being on nearly always.
    /// </summary>
    private const int StartsForSwitching = 8;

    private const int StartsForAlwaysOn = 4;

    /// <summary>The first climbs take each sample as about so many cells, which smooths the way up.</summary>
    private const double CellsOfFirstClimb = 2000;

    /// <summary>For the deviance, the prior only keeps the search from running off along a flat ridge.</summary>
    private const double FaintPrior = 0.05;

    private readonly CandidatePosterior _posterior;
    private readonly double[][] _peaks;

    public CandidateSearch(Course course, Candidate candidate, Rng random)
    {
        Candidate = candidate;
        _posterior = CandidatePosterior.Of(course, candidate);

        var smoothing = Math.Max(course.CellCount / CellsOfFirstClimb / course.Samples.Count, 1);
        var rough = new PeakFinder(_posterior with { Widening = smoothing, Precision = LawPrecision.Rough });
        var starts = rough.Starts(_posterior.Model.Steady.Switches ? StartsForSwitching : StartsForAlwaysOn, random);
        var roughPeaks = rough.Climb(starts).Select(rough.ParametersOf);

        _posterior = _posterior.Widened(widening: 1, decidesKinetics: false);
        var fine = new PeakFinder(_posterior);
        var peaks = fine.Climb(roughPeaks);
        _peaks = [.. peaks.Select(fine.ParametersOf)];
        SumOfSquares = peaks[0].SumOfSquares;
    }

    public Candidate Candidate { get; }

    /// <summary>−2·ln posterior at the highest peak, with no widening.</summary>
    public double SumOfSquares { get; }

    /// <summary>The candidate at the peak of its likelihood.</summary>
    /// <param name="misfit">
    /// That of the best candidate. It says how much the samples' own brightness weighs beside their cells.
    /// </param>
    public Fit Judge(double misfit)
    {
        const int MostSteps = 12;
        var posterior = _posterior with { Widening = misfit };
        var finder = new PeakFinder(posterior, FaintPrior);
        var best = finder.ParametersOf(finder.Climb(_peaks, MostSteps)[0]);

        var likelihood = posterior.Likelihood();
        var samples = posterior.Samples;
        var sampleFits = likelihood.SampleFits(best, misfit);
        double[][] counts = [.. samples.Select(sample => sample.Cells.Counts)];
        double[][] masses = [.. sampleFits.Select(fit => fit.Masses)];

        var fittedNumbers = best.Length + (posterior.Model.HasBrightness ? samples.Count : 0);
        var freedom = Math.Max(counts.Sum(bins => bins.Length - 1) - fittedNumbers, 1);
        var devianceOfCells = counts
            .Zip(masses, (seen, expected) => 2 * seen.Sum() * FlowError.Divergence(seen, expected))
            .Sum();
        var ownMisfit = Widening.OfMisfit(counts, masses, fittedNumbers);

        return new Fit(
            Candidate,
            Deviance: -2 * misfit * likelihood.LogLikelihood(best, misfit),
            freedom,
            Dispersion: Math.Max(ownMisfit, devianceOfCells / freedom),
            [.. counts.Zip(sampleFits, (seen, fit) => Distance.FromLaw(seen, fit.MassesWithoutStrays))],
            ActiveFractionAt(posterior.Model, _peaks[0]),
            _peaks
        )
        {
            Widening = new Widening(ownMisfit, Flow: 0, Control: 0),
        };
    }

    private static double? ActiveFractionAt(CourseModel model, double[] parameters) =>
        model.Steady.Switches ? model.Steady.Kinetics(parameters).Switching.ActiveFraction : null;
}
