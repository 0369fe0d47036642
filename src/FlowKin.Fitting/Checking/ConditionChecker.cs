using FlowKin.Fitting.Comparing;
using FlowKin.Fitting.Courses;
using FlowKin.Fitting.Laws;
using FlowKin.Fitting.Posteriors;
using FlowKin.Fitting.Replicates;
using FlowKin.Kinetics.Laws;
using FlowKin.Numerics;

namespace FlowKin.Fitting.Checking;

/// <summary>What a check may be given besides the cells.</summary>
/// <param name="SimulatedCells">
/// To measure the error of a flow that has no law to judge it. A part traces what is inherited.
/// </param>
/// <param name="TargetFlowError">For a tube's flow, in nats a cell.</param>
internal sealed record CheckSettings(int SimulatedCells, double TargetFlowError)
{
    /// <summary>A tube's files as they were measured, each in rising order.</summary>
    public IReadOnlyList<double[]> Replicates { get; init; } = [];

    /// <summary>Null unless those are kept apart.</summary>
    public AlignedReadings? Aligned { get; init; }

    /// <summary>The control's readings in a tube's units, in rising order. Null without one.</summary>
    public double[]? Control { get; init; }
}

/// <summary>Holds one condition's cells against fresh simulations. It changes no verdict.</summary>
internal sealed class ConditionChecker(
    Course course,
    Verdict verdict,
    ConditionDraws draws,
    CheckSettings settings,
    Workshop workshop
)
{
    private const int SimulatedInAll = 200_000;
    private const int FewestSimulatedForASample = 50_000;
    private const int SimulatedForAFigure = 60_000;
    private const int ShownQuantiles = 8000;
    private const int PredictiveDraws = 30;
    private const int FlowErrorDraws = 16;
    private const int TracedShare = 50;

    /// <summary>
    /// In nats a cell. Beyond it, a flow in time is as far from its simulator as a real course is from any step.
    /// </summary>
    private const double LargestErrorInTime = 5e-3;

    public (ConditionCheck Check, SimulatedCells Simulated) Run(Rng random)
    {
        if ((verdict.Failure ?? draws.Failure) is { } failure)
        {
            return (ConditionCheck.Failed(failure), SimulatedCells.None);
        }

        var (samples, simulated) = CheckSamples(random.Bits());
        var sampled = verdict.Contenders.DefaultIfEmpty(verdict.Gene).Select(draws.Of);
        var chosen = verdict.Fits[verdict.Chosen];
        var widening = chosen.Candidate.IsRival ? chosen.Widening : draws.Of(verdict.Chosen).Widening;
        double[] acceptances = [.. sampled.SelectMany(candidate => candidate.Posterior.Acceptances)];
        var check = new ConditionCheck(verdict, samples, widening, chosen.Error, acceptances)
        {
            TopOfBackground = TopOfBackground(chosen),
        };
        workshop.Progress(0.4);
        return course.IsTube
            ? (WithChecksOfTube(check, random), PicturesOfTube(simulated, random))
            : (WithChecksInTime(check, random), new SimulatedCells(simulated, OfGene: [], OfRival: []));
    }

    private (SampleCheck[] Checks, double[][] Simulated) CheckSamples(ulong seed)
    {
        var fit = verdict.Fits[verdict.Chosen];
        var posterior = CandidatePosterior.Of(course, fit.Candidate) with { Precision = LawPrecision.Direct };
        var best = BestOf(verdict.Chosen);
        var sampleFits = posterior.Likelihood().SampleFits(best, fit.Dispersion);
        var count = Math.Max(SimulatedInAll / course.Samples.Count, FewestSimulatedForASample);
        var results = workshop.Map(course.Samples.Count, index =>
        {
            var sample = course.Samples[index];
            var sampleFit = sampleFits[index];
            var simulated = SimulatedReadings.Of(
                posterior.Model,
                best,
                sample,
                sampleFit.Brightness,
                count,
                Rng.ForPiece(seed, index),
                sampleFit.BackgroundFactor
            );
            RadixSort.Sort(simulated);

            var ks = KolmogorovSmirnov.DistanceFromMeasured(sample.Cells.SortedCells, simulated);
            var flowError = FlowInTime.ErrorOf(sample, simulated, sampleFit.MassesWithoutStrays);
            var check = new SampleCheck(
                sample.Hour,
                ks,
                sampleFit.Brightness,
                flowError,
                sampleFit.DimStrays,
                sampleFit.BrightStrays
            );
            return (Check: check, Simulated: simulated.Spaced(ShownQuantiles));
        });
        return (
            Array.ConvertAll(results, result => result.Check),
            Array.ConvertAll(results, result => result.Simulated)
        );
    }

    /// <summary>The peak of its own fit. Draws from a joint chain or a flow are held to account themselves.</summary>
    private double[] BestOf(int candidate)
    {
        if (!course.IsTube)
        {
            return PeakNearTheChains(candidate);
        }

        if (candidate != verdict.Gene || verdict.Fits[candidate].Candidate.Background is not null)
        {
            return verdict.Fits[candidate].Peaks[0];
        }

        return LikelihoodOfGene().BestOf(draws.Of(candidate).Posterior.Pooled().Spaced(1000));
    }

    /// <summary>
    /// A course's chains may find a higher peak than the search did, and theirs is the one that is reported.
    /// </summary>
    private double[] PeakNearTheChains(int candidate)
    {
        const int MostSteps = 8;
        var fit = verdict.Fits[candidate];
        var sampled = draws.Of(candidate).Posterior;
        var likeliest = sampled.Pooled().Zip(QuantityChains.Pooled(sampled.DensityLn)).MaxBy(draw => draw.Second).First;
        var finder = new PeakFinder(CandidatePosterior.Of(course, fit.Candidate) with { Widening = fit.Dispersion });
        return finder.ParametersOf(finder.Climb([fit.Peaks[0], likeliest], MostSteps)[0]);
    }

    private double TopOfBackground(Fit fit)
    {
        var measured = course.Samples[0].Cells.Simulator.Detector;
        var detector = fit.Candidate.Background?.DetectorAt(fit.Peaks[0], measured) ?? measured;
        return detector.Background!.Quantile(0.99);
    }

    private ConditionLikelihood LikelihoodOfGene()
    {
        var fit = verdict.Fits[verdict.Gene];
        var cells = fit.AsFitted(course.Samples[0].Cells);
        var response = fit.Candidate.Background is null ? course.Samples[0].Response : LawSource.Of(cells).Response;
        var exact = new LawSource(response, draws.Of(verdict.Gene).Widening);
        LikelihoodSource source = course.SteadyFlow is { } flow ? flow : exact;
        return (verdict.Switching == SwitchingVerdict.Needed ? source : source.Coarser()).Over(cells);
    }

    private ConditionCheck WithChecksInTime(ConditionCheck check, Rng random)
    {
        var model = course.Hypotheses.Of(verdict.Fits[verdict.Chosen].Candidate).Model;
        var posterior = draws.Of(verdict.Chosen).Posterior.Pooled();
        check = check with
        {
            LikelihoodIsAccurate = check.Error.Flow <= LargestErrorInTime,
            Paths = QuantilePaths.Of(course.Samples, model, posterior, random.Bits(), workshop),
        };
        if (verdict.Switching != SwitchingVerdict.Needed)
        {
            return check;
        }

        var (active, locked) = SharePath.At(course.Histories, model, posterior);
        var samples = check.Samples.Select(
            (sample, place) => sample with { ActiveShare = active[place], LockedShare = locked?[place] }
        );
        return check with { Samples = [.. samples], Shares = SharePath.AllOf(course.Histories, model, posterior) };
    }

    private ConditionCheck WithChecksOfTube(ConditionCheck check, Rng random)
    {
        var cells = verdict.Fits[verdict.Gene].AsFitted(course.Samples[0].Cells);
        var ofGene = draws.Of(verdict.Gene);
        var steadyCount = cells.Prior.Parameters.Count;
        var posterior = Array.ConvertAll(ofGene.Posterior.Pooled(), draw => draw[..steadyCount]);
        check = check with
        {
            Replicates = ReplicateCheck.Of(settings.Replicates, settings.Aligned, check.Widening),
            DrawsOfGene = posterior.Spaced(PredictiveDraws),
        };
        if (settings.Aligned is { } aligned)
        {
            check = check with
            {
                Shifts = ReplicateShifts.Of(cells, LikelihoodOfGene(), ofGene.Widening.Factor, posterior, aligned),
            };
        }

        if (settings.Control is { } control)
        {
            var traced = settings.SimulatedCells / TracedShare;
            check = check with { Origins = Origins.Trace(cells, control, posterior, traced, random.Bits(), workshop) };
        }

        if (course.SteadyFlow is not { } flow)
        {
            return check;
        }

        var cellsEach = settings.SimulatedCells / FlowErrorDraws;
        var accuracy = LikelihoodError.OfFlow(
            cells,
            flow.Flow,
            posterior.Spaced(FlowErrorDraws),
            cellsEach,
            random.Bits(),
            workshop
        );
        return check with
        {
            Error = new LawError(accuracy.Mean, accuracy.StandardError),
            LikelihoodIsAccurate = accuracy.Mean - (2 * accuracy.StandardError) <= settings.TargetFlowError,
            Pressed = flow.Trained.PressedCoordinates(cells.Simulator.Model, posterior),
        };
    }

    private SimulatedCells PicturesOfTube(double[][] ofChosen, Rng random)
    {
        double[] Simulate(int candidate, IReadOnlyList<double[]> parameters)
        {
            if (candidate == verdict.Chosen)
            {
                return ofChosen[0];
            }

            var model = course.Hypotheses.Of(verdict.Fits[candidate].Candidate).Model;
            var count = SimulatedForAFigure / parameters.Count;
            double[] readings =
            [
                .. parameters.SelectMany(draw =>
                    SimulatedReadings.Of(model, draw, course.Samples[0], brightness: 1, count, random)
                ),
            ];
            RadixSort.Sort(readings);
            return readings.Spaced(ShownQuantiles);
        }

        var ofGene = Simulate(verdict.Gene, draws.Of(verdict.Gene).Posterior.Pooled().Spaced(PredictiveDraws));
        if (verdict.Models.Count == 1)
        {
            return new SimulatedCells(ofChosen, ofGene, OfRival: []);
        }

        var bestRival = verdict.Models.Skip(1).MinBy(place => verdict.Fits[place].Deviance);
        return new SimulatedCells(ofChosen, ofGene, Simulate(bestRival, [verdict.Fits[bestRival].Peaks[0]]));
    }
}
