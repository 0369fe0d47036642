using FlowKin.Fitting.Courses;
using FlowKin.Fitting.Posteriors;
using FlowKin.Flows;
using FlowKin.Kinetics;
using FlowKin.Kinetics.Courses;
using FlowKin.Kinetics.Laws;
using FlowKin.Kinetics.Models;
using FlowKin.Kinetics.Schedules;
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

    /// <summary>
    /// Of the scatter between samples, which counts as misfit in a margin. That scatter lies in a few directions, and
    /// the margins were set for a mean over all.
    /// </summary>
    private const double ShareOfScatter = 0.5;

    private readonly CandidatePosterior _posterior;
    private readonly double[][] _peaks;
    private readonly double _widening;

    /// <param name="leads">
    /// Searches for like candidates. It starts from their peaks, and from fewer fresh points.
    /// </param>
    public CandidateSearch(Course course, Candidate candidate, IReadOnlyList<CandidateSearch> leads, Rng random)
    {
        Candidate = candidate;

        _posterior = CandidatePosterior.Of(course, candidate);

        var smoothing = Math.Max(course.CellCount / CellsOfFirstClimb / course.Samples.Count, 1);
        var rough = new PeakFinder(_posterior with { Widening = smoothing, Precision = LawPrecision.Rough });
        var starts = rough.Starts(FreshStarts(leads), random);
        var borrowed = leads.SelectMany(lead => lead._peaks.Select(peak => Borrowed(lead, peak)));
        var roughPeaks = rough.Race([.. starts, .. borrowed, .. WithLastingEffect(borrowed.Take(1), course)]);

        // A course is climbed as widely as it misses, which gives the prior and the samples' brightness their due.
        var bins = course.Samples.Sum(sample => sample.Cells.Counts.Length);
        _widening = course.IsTube ? 1 : Math.Max(smoothing * roughPeaks[0].SumOfSquares / bins, 1);
        _posterior = _posterior.Widened(widening: 1, decidesKinetics: false) with { Widening = _widening };
        var fine = new PeakFinder(_posterior);
        var peaks = fine.Climb(roughPeaks.Select(rough.ParametersOf));
        _peaks = [.. peaks.Select(fine.ParametersOf)];
        SumOfSquares = _widening * peaks[0].SumOfSquares;
    }

    public Candidate Candidate { get; }

    /// <summary>−2·ln posterior at the highest peak, in units of the deviance.</summary>
    public double SumOfSquares { get; }

    /// <summary>Its fit, with no regard to any other candidate.</summary>
    public Fit Alone => field ??= Judge(_widening);

    /// <summary>For a candidate that fits one.</summary>
    public bool ShowsItsBackground(Rng random) =>
        BackgroundEvidence.IsShown(_posterior.Model, _peaks[0], _posterior.Samples, random);

    /// <summary>The candidate at the peak of its likelihood.</summary>
    /// <param name="misfit">
    /// That of the best candidate. It says how much the samples' own brightness weighs beside their cells.
    /// </param>
    public Fit Judge(double misfit)
    {
        var mostSteps = _posterior.Samples.Count == 1 ? 12 : 6;
        var posterior = _posterior with { Widening = misfit };
        var finder = new PeakFinder(posterior, FaintPrior);
        var best = finder.ParametersOf(finder.Climb(_peaks, mostSteps)[0]);

        var likelihood = posterior.Likelihood();
        var samples = posterior.Samples;
        var sampleFits = likelihood.SampleFits(best, misfit);
        double[][] counts = [.. samples.Select(sample => sample.Cells.Counts)];
        double[][] masses = [.. sampleFits.Select(fit => fit.Masses)];

        var factorsOfASample = (posterior.Model.HasBrightness ? 1 : 0) + (posterior.Model.HasBackgroundSpread ? 1 : 0);
        var fittedNumbers = best.Length + (factorsOfASample * samples.Count);
        var freedom = Math.Max(counts.Sum(bins => bins.Length - 1) - fittedNumbers, 1);
        var devianceOfCells = counts
            .Zip(masses, (seen, expected) => 2 * seen.Sum() * FlowError.Divergence(seen, expected))
            .Sum();
        var ownMisfit = Widening.OfMisfit(counts, masses, fittedNumbers);

        var betweenSamples =
            samples.Count > 1 ? SampleScatter.Of(posterior, SampleSlopes.At(posterior, best)) : SampleScatter.None;

        return new Fit(
            Candidate,
            Deviance: -2 * misfit * likelihood.LogLikelihood(best, misfit),
            freedom,
            Dispersion: Math.Max(
                Math.Max(ownMisfit, devianceOfCells / freedom),
                ShareOfScatter * betweenSamples.Typical
            ),
            [.. counts.Zip(sampleFits, (seen, fit) => Distance.FromLaw(seen, fit.MassesWithoutStrays))],
            LeastActiveShare(),
            _peaks
        )
        {
            MostLockedShare = SharesInSamples().Select(shares => shares.Locked).DefaultIfEmpty(0).Max(),
            HasSilentPeak = IsSlow(rates => rates.Activation),
            HasActivePeak = IsSlow(rates => rates.Inactivation),
            Widening = new Widening(ownMisfit, Flow: 0, Control: 0),
        };
    }

    /// <summary>
    /// A change of production or loss shows in the samples' means, whatever the gene does, and so is soon found. A
    /// search that has a lead needs few more, unless it adds a second peak or a third state to that.
    /// </summary>
    private int FreshStarts(IReadOnlyList<CandidateSearch> leads)
    {
        var steady = _posterior.Model.Steady;
        var changesSwitching = Candidate.Changes.Any(change => change is Change.Activation or Change.Inactivation);
        var hasManyPeaks =
            steady is TwoPopulationsRival || (steady.Switches && (changesSwitching || _posterior.Samples.Count == 1));
        var alone = hasManyPeaks ? StartsForSwitching : StartsForAlwaysOn;
        if (leads.Count == 0)
        {
            return alone;
        }

        var addsAKind =
            (steady is TwoPopulationsRival || steady.CanLock) && leads[0].Candidate.Model != Candidate.Model;
        return addsAKind ? alone * 3 / 4 : alone / 4;
    }

    /// <summary>
    /// The steady law, Beta(λact/κ, λina/κ), has a peak at either end whose shape is well below 1.
    /// </summary>
    private bool IsSlow(Func<Switching, double> rate)
    {
        const double LargestShape = 0.7;
        var kinetics = _posterior.Model.Steady.Kinetics(_peaks[0]);
        return rate(kinetics.Switching) < LargestShape * kinetics.Clearance;
    }

    /// <summary>Before any change, or in any sample. Null for a gene that cannot switch.</summary>
    private double? LeastActiveShare()
    {
        var model = _posterior.Model;
        if (!model.Steady.Switches)
        {
            return null;
        }

        var beforeAnyChange = model.Steady.Kinetics(_peaks[0]).Switching.ActiveFraction;
        return SharesInSamples().Select(shares => shares.Active).Append(beforeAnyChange).Min();
    }

    /// <summary>None unless the gene switches and something changes.</summary>
    private StateShares[] SharesInSamples()
    {
        var model = _posterior.Model;
        if (!model.Steady.Switches || model.Changes.Count == 0)
        {
            return [];
        }

        var timelines = model.TimelinesAt(_peaks[0], [.. _posterior.Samples.Select(sample => sample.History)]);
        return StateShares.Of(model.ResponseAt(_peaks[0]), timelines);
    }

    /// <summary>
    /// For a gene that can lock, the same starts with an effect that lasts through most of the recovery. That is
    /// another peak, and no climb from a short delay reaches it.
    /// </summary>
    private IEnumerable<double[]> WithLastingEffect(IEnumerable<double[]> starts, Course course)
    {
        const double ShareOfRecovery = 0.85;
        var place = _posterior.Model.Parameters.ToList().FindIndex(entry => entry.Name == CourseModel.WashoutDelay);
        foreach (var start in place >= 0 && _posterior.Model.Steady.CanLock ? starts : [])
        {
            double[] lasting = [.. start];
            lasting[place] = Math.Log(ShareOfRecovery * course.Hypotheses.Design!.LongestRecovery);
            yield return lasting;
        }
    }

    /// <summary>
    /// Another candidate's peak, by the names of the parameters. The rest begin at their priors' centres.
    /// </summary>
    private double[] Borrowed(CandidateSearch lead, double[] peak)
    {
        var names = lead._posterior.Model.Parameters.Select(parameter => parameter.Name).ToList();
        var start = new double[_posterior.Model.Parameters.Count];
        foreach (var (place, parameter) in _posterior.Model.Parameters.Index())
        {
            var known = names.IndexOf(parameter.Name);
            var prior = _posterior.Prior.Parameters[place];
            start[place] = Math.Clamp(known >= 0 ? peak[known] : prior.Mean, prior.Lower, prior.Upper);
        }

        return start;
    }
}
