using FlowKin.Fitting.Checking;
using FlowKin.Fitting.Combining;
using FlowKin.Fitting.Comparing;
using FlowKin.Fitting.Courses;
using FlowKin.Fitting.Estimates;
using FlowKin.Fitting.Posteriors;
using FlowKin.Flows;
using FlowKin.Kinetics;
using FlowKin.Kinetics.Courses;
using FlowKin.Kinetics.Laws;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;
using MathNet.Numerics.Distributions;

namespace FlowKin.Fitting.Tests;

/// <summary>Synthetic tubes and courses without lasting differences, and the whole path that fits them.</summary>
internal static class SyntheticCells
{
    public const double Background = 20;

    private const int CellCount = 3000;
    private const double BackgroundSd = 5;
    private const double CycleVariation = 0.2;

    public static GeneModel AlwaysOn { get; } = new AlwaysOnModel(Culture.Any);

    public static EstimationSettings Settings { get; } =
        new(new Units(PerHour: false, Calibrated: true), Priors.DefaultOf(Genes.Default), DrawCount: 4000);

    public static CheckSettings Checks { get; } = new(SimulatedCells: 10_000, TargetFlowError: 1e-3);

    public static double[] SwitchingAt(double beta, double activation, double inactivation) =>
        [Math.Log(beta), Math.Log(activation), Math.Log(inactivation), Math.Log(CycleVariation)];

    public static double[] AlwaysOnAt(double beta) => [Math.Log(beta), Math.Log(CycleVariation)];

    public static Condition Of(GeneModel gene, IEnumerable<double> readings) =>
        new(SimulatorOf(gene), Priors.DefaultOf(gene), readings);

    public static Condition Of(GeneModel gene, double[] parameters, Rng random) =>
        Of(gene, SimulatorOf(gene).Cells(parameters, CellCount, random));

    /// <summary>Three samples of a gene that is always on, in which nothing changes and no change is tried.</summary>
    public static Course SteadyCourse(double beta, Rng random)
    {
        double[] hours = [0, 1, 2];
        var samples = Array.ConvertAll(hours, hour =>
            Sample.Of(hour, Of(AlwaysOn, AlwaysOnAt(beta), random), isOneOfSeveral: true)
        );
        var flow = ConstantFlow(random);
        return new Course(samples) { GivenChanges = [], FlowInTime = (_, _) => flow };
    }

    public static FittedCondition Fit(string name, Course course, IReadOnlyList<double[]>? controls = null)
    {
        var random = new Rng(seed: 1);
        var verdict = new Comparison(course, random.Bits(), Workshop.Serial).Run(controls);
        var sampler = new ConditionSampler(course, verdict, new SamplingSettings(), mayShareBeta: true);
        var draws = sampler.Run(random.Bits(), Workshop.Serial);
        var check = new ConditionChecker(course, verdict, draws, Checks, Workshop.Serial).Run(random).Check;
        return Estimated(name, course.Hypotheses, check.Verdict, draws) with { Acceptances = check.Acceptances };
    }

    public static FittedCondition Estimated(string name, Hypotheses hypotheses, Verdict verdict, ConditionDraws draws)
    {
        var random = new Rng(seed: 2);
        var results = new Estimation(name, hypotheses, verdict, draws, Settings, random).Run();
        return new FittedCondition(name, hypotheses, verdict, Acceptances: [0.3], () => results, () => draws)
        {
            Beta = BetaEvidence.Of(hypotheses, verdict, draws, random),
        };
    }

    public static Combined Combine(
        IReadOnlyList<FittedCondition> conditions,
        BetaSetting setting = BetaSetting.Auto,
        double xiError = 0
    ) => new Combination(conditions, setting, Settings, xiError).Run(new Rng(seed: 3), Workshop.Serial);

    public static QuantityResult Result(this FittedCondition condition, string name) =>
        condition.LoadResults().Single(result => result.Name == name);

    public static Estimate EstimateOf(this Combined combined, string key) =>
        combined.Results.Single(result => result.Key() == key).Estimate;

    private static CellSimulator SimulatorOf(GeneModel gene)
    {
        var background = new BackgroundLaw(
            reading => Normal.CDF(Background, BackgroundSd, reading),
            Lowest: Background - (6 * BackgroundSd),
            Median: Background,
            Highest: Background + (6 * BackgroundSd),
            Width: BackgroundSd
        );
        var detector = new Detector(Xi: null, NoiseScale: 0, random => random.Normal(Background, BackgroundSd))
        {
            Background = background,
        };
        return new CellSimulator(gene, detector, Readings.AnySign, new IntensityScale(Cofactor: BackgroundSd));
    }

    /// <summary>The steady law of the protein over its mean, whatever the inputs. It needs no training.</summary>
    private static Flow ConstantFlow(Rng random)
    {
        var parameters = AlwaysOnAt(beta: 1);
        var proteins = new double[100_000];
        AlwaysOn.ExpectedProteins(parameters, random, proteins);
        var mean = AlwaysOn.MeanProteins(parameters);
        var unconditional = Autofluorescence.Fit(proteins.Select(protein => protein / mean), Readings.Positive).Flow;

        var shape = new CourseShape(AlwaysOn, [Change.Production]);
        var inputs = shape.Features(shape.Draw(random)).Length;
        var bias = unconditional.Layers[0];
        var layer = new Layer(inputs, bias.Outputs, [.. new float[inputs * bias.Outputs], .. bias.Weights]);
        return new Flow(unconditional.Scale, new double[inputs], [.. Enumerable.Repeat(1.0, inputs)], [layer]);
    }
}
