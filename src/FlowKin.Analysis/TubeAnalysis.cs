using FlowKin.Cytometry;
using FlowKin.Fitting;
using FlowKin.Fitting.Combining;
using FlowKin.Fitting.Comparing;
using FlowKin.Fitting.Courses;
using FlowKin.Fitting.Estimates;
using FlowKin.Fitting.Posteriors;
using FlowKin.Kinetics;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;

namespace FlowKin.Analysis;

/// <summary>From one tube's events to a verdict, by the pipeline's steps and defaults, with no cache.</summary>
public static class TubeAnalysis
{
    private const string ConditionName = "tube";

    /// <summary>The default of experiment.strays.</summary>
    private const double StrayLimit = 0.02;

    private static readonly SamplingSettings Chains = new();

    /// <summary>Fits the two-state gene and its always-on rivals to a steady culture, on the caller's thread.</summary>
    /// <param name="tube">Its events before any gate.</param>
    /// <param name="control">Cells without the reporter, measured at the same settings.</param>
    /// <param name="options">Null for the defaults.</param>
    /// <param name="cancellation">Stops the fit.</param>
    /// <exception cref="ArgumentException">An option is out of range.</exception>
    /// <exception cref="CytometryException">The events cannot be gated, or too few pass the gates.</exception>
    public static TubeResult Fit(
        EventColumns tube,
        EventColumns control,
        TubeOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(tube);
        ArgumentNullException.ThrowIfNull(control);
        options ??= new TubeOptions();
        options.Check();
        cancellation.ThrowIfCancellationRequested();

        var random = new Rng(options.Seed);
        var workshop = Workshop.Serial with { Report = (_, _) => cancellation.ThrowIfCancellationRequested() };
        var prepared = PreparedTube.Of(tube, control, options, random);
        var course = Course.OfTube(ConditionOf(prepared, options)) with { Choices = new(BackgroundSetting.Auto) };
        var verdict = new Comparison(course, random.Bits(), workshop).Run(controls: [prepared.Control]);
        var draws = new ConditionSampler(course, verdict, Chains, mayShareBeta: false).Run(random.Bits(), workshop);
        if (draws.Failure is { } failure)
        {
            verdict = Verdict.Failed(failure);
        }

        var combined = Estimate(course.Hypotheses, verdict, draws, options, random);
        var ofTube = combined.Results.Where(result => result.Condition == ConditionName);
        var estimates = ofTube.ToDictionary(result => result.Name, result => new QuantityEstimate(result.Estimate));
        return new TubeResult(VerdictOf(verdict.Switching), estimates.AsReadOnly())
        {
            Converged = combined.Chains.TryGetValue(ConditionName, out var chains) && chains.Converged,
            LikeControl = verdict.Brightness == Brightness.LikeControl,
            DividedBySize = prepared.Sizing == Sizing.Scatter,
            Failure = verdict.Failure,
        };
    }

    private static Condition ConditionOf(PreparedTube tube, TubeOptions options)
    {
        var clock = options.DoublingTimeHours is { } hours
            ? Clock.FromDoublingTime(hours, Sampling.Population)
            : Clock.PerCycle;
        var culture = new Culture(options.Division, Sampling.Population, clock)
        {
            Differences = new Differences(tube.Sizing, KnownVariation: null, HasDarkCells: true),
        };
        var gene = Genes.Of(Genes.Default.Name, culture);
        var background = tube.Background;
        var detector = background.Detector(options.Xi, noiseScale: 1, gain: 1);
        var simulator = new CellSimulator(gene, detector, background.Readings, background.Axis(gain: 1));
        return new Condition(simulator, Priors.DefaultOf(gene), tube.Cells)
        {
            StrayLimit = StrayLimit,
            ControlCells = background.Cells,
        };
    }

    /// <summary>As an experiment of one condition, since that is where the error of ξ is added.</summary>
    private static Combined Estimate(
        Hypotheses hypotheses,
        Verdict verdict,
        ConditionDraws draws,
        TubeOptions options,
        Rng random
    )
    {
        var units = new Units(PerHour: options.DoublingTimeHours is not null, Calibrated: options.Xi is not null);
        var settings = new EstimationSettings(units, Priors.DefaultOf(Genes.Default), Chains.Chains * Chains.Samples);
        var results = new Estimation(ConditionName, hypotheses, verdict, draws, settings, random).Run();
        var condition = new FittedCondition(
            ConditionName,
            hypotheses,
            verdict,
            Acceptances(verdict, draws),
            LoadResults: () => results,
            LoadDraws: () => draws
        );
        return new Combination([condition], BetaSetting.Auto, settings, options.XiError).Run(random, Workshop.Serial);
    }

    /// <summary>Of the chains behind what is claimed.</summary>
    private static double[] Acceptances(Verdict verdict, ConditionDraws draws)
    {
        if (verdict.Failure is not null)
        {
            return [];
        }

        var sampled = verdict.Contenders.DefaultIfEmpty(verdict.Gene).Select(draws.Of);
        return [.. sampled.SelectMany(candidate => candidate.Posterior.Acceptances)];
    }

    private static TubeVerdict VerdictOf(SwitchingVerdict switching) =>
        switching switch
        {
            SwitchingVerdict.Needed => TubeVerdict.SwitchingNeeded,
            SwitchingVerdict.NotNeeded => TubeVerdict.SwitchingNotNeeded,
            _ => TubeVerdict.NoModelFits,
        };
}
