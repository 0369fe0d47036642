using FlowKin.Fitting.Combining;
using FlowKin.Fitting.Comparing;
using FlowKin.Fitting.Courses;
using FlowKin.Fitting.Posteriors;
using FlowKin.Kinetics.Courses;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;

namespace FlowKin.Fitting.Tests;

/// <summary>Fits and independent draws that are written down, for the rules that read them.</summary>
internal static class HandMade
{
    private const int Freedom = 90;

    /// <summary>Mean production is 100.</summary>
    private static readonly double[] OfGene = SyntheticCells.SwitchingAt(beta: 200, activation: 1, inactivation: 1);

    private static readonly double[] OfRival = SyntheticCells.AlwaysOnAt(beta: 110);

    public static Hypotheses Tube { get; } = new(Genes.Default, Priors.DefaultOf(Genes.Default), Design: null);

    public static Fit Gene(double deviance, double ks = 0.005, double active = 0.5) =>
        new(
            new Candidate(Genes.Default.Name, IsRival: false, Changes: []),
            deviance,
            Freedom,
            Dispersion: Math.Max(deviance / Freedom, 1),
            [new Distance(ks, Allowed: 0.01)],
            active,
            [OfGene]
        );

    public static Fit Rival(double deviance, double ks = 0.005) =>
        Gene(deviance, ks) with
        {
            Candidate = new Candidate(SyntheticCells.AlwaysOn.Name, IsRival: true, Changes: []),
            ActiveFraction = null,
            Peaks = [OfRival],
        };

    public static Fit Changing(this Fit fit, Change change) =>
        fit with
        {
            Candidate = fit.Candidate with { Changes = [change] },
        };

    public static Verdict VerdictOf(params Fit[] fits) => new VerdictRule(fits, allowsVariation: false).Decide();

    /// <param name="draw">Given the number of the chain.</param>
    public static Draws Chains(Func<int, double[]> draw, int length = 1000)
    {
        int[] chains = [0, 1, 2, 3];
        return new Draws(
            Array.ConvertAll(chains, chain => Enumerable.Range(0, length).Select(_ => draw(chain)).ToArray()),
            Array.ConvertAll(chains, _ => new double[length]),
            Array.ConvertAll(chains, _ => 0.3)
        );
    }

    /// <summary>A tube whose mean production is 98–102 by the gene's chains, and 105–115 by the rival's.</summary>
    /// <param name="gapOfRival">How far apart the rival's chains lie, in logarithms.</param>
    public static FittedCondition Condition(string name, Fit gene, Fit rival, double gapOfRival = 0)
    {
        var random = new Rng(seed: 1);
        Draws Around(double[] centre, double sd, double gap) =>
            Chains(chain => Array.ConvertAll(centre, value => random.Normal(value + (chain * gap), sd)));
        CandidateDraws Sampled(int place, double[] centre, double sd, double gap) =>
            new(place, Around(centre, sd, gap), Around(centre, sd, gap), Widening.None);

        var ofGene = Sampled(place: 0, OfGene, sd: 0.01, gap: 0);
        var ofRival = Sampled(place: 1, OfRival, sd: 0.0275, gapOfRival);
        return SyntheticCells.Estimated(name, Tube, VerdictOf(gene, rival), new ConditionDraws([ofGene, ofRival]));
    }
}
