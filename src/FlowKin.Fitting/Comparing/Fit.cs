using FlowKin.Fitting.Courses;
using FlowKin.Fitting.Laws;
using FlowKin.Fitting.Posteriors;
using FlowKin.Inference;
using FlowKin.Kinetics.Models;
using MathNet.Numerics.Statistics;

namespace FlowKin.Fitting.Comparing;

/// <summary>One candidate's best fit to one condition's samples.</summary>
/// <param name="Deviance">Of the binned cells, with what the samples' own brightness costs.</param>
/// <param name="Dispersion">A wrong model's deviance grows with the cells. This is by how much.</param>
/// <param name="Distances">From each sample to the law.</param>
/// <param name="ActiveFraction">
/// The least, before any change or in any sample. Null for a gene that cannot switch.
/// </param>
/// <param name="Peaks">The parameters at each peak of the posterior, the highest first.</param>
internal sealed record Fit(
    Candidate Candidate,
    double Deviance,
    int DegreesOfFreedom,
    double Dispersion,
    IReadOnlyList<Distance> Distances,
    double? ActiveFraction,
    IReadOnlyList<double[]> Peaks
)
{
    private const double LargestKsOfTube = 0.03;

    /// <summary>No single step describes a real course as closely as a steady model does one tube.</summary>
    private const double LargestMedianKs = 0.05;

    /// <summary>A sample further from the law than this is missed, however well the others fit.</summary>
    private const double LargestKsOfOneSample = 0.1;

    /// <summary>One odd well need not cost a course its answer. If so many are missed, so is the response.</summary>
    private const double MostShareMissed = 0.25;

    /// <summary>On both limits of a course, for a candidate that is far ahead of the other kind.</summary>
    private const double RoughFactor = 2.5;

    public Widening Widening { get; init; } = Widening.None;

    /// <summary>
    /// Whether a silent cell stays so for long enough to lose its protein, rather than only dim a little.
    /// </summary>
    public bool HasSilentPeak { get; init; }

    /// <summary>Whether an active cell likewise stays so for long enough to fill up.</summary>
    public bool HasActivePeak { get; init; }

    /// <summary>In any sample.</summary>
    public double MostLockedShare { get; init; }

    /// <summary>Of a course: the s of <see cref="WellEffects"/>. 0 if the candidate has no rate to differ in.</summary>
    public double RateSpread { get; init; }

    /// <summary>Measured only for the candidates that are sampled.</summary>
    public LawError Error { get; init; } = new();

    /// <summary>See <see cref="ControlError.ShiftsOfProduction"/>. It is kept only where switching is needed.</summary>
    public double[] ControlShifts { get; init; } = [];

    /// <summary>In units of the leader's dispersion.</summary>
    public double LagBehind(Fit leader) => (Deviance - leader.Deviance) / leader.Dispersion;

    /// <summary>A tube's cells with this candidate's steady model, its prior, and the background at its peak.</summary>
    public Condition AsFitted(Condition tube)
    {
        var hypothesis = new Hypotheses((GeneModel)tube.Simulator.Model, tube.Prior, Design: null).Of(Candidate);
        var ofSteady = hypothesis.Prior.Parameters.Take(hypothesis.Model.Steady.Parameters.Count);
        return tube.As(hypothesis.Model, Peaks[0]) with { Prior = new Prior([.. ofSteady]) };
    }

    /// <summary>That of the median sample.</summary>
    public double Ks() => Distances.Select(distance => distance.Ks).Median();

    /// <summary>The places of the samples that the law misses by far.</summary>
    public int[] MissedSamples() =>
        [.. Enumerable.Range(0, Distances.Count).Where(sample => Distances[sample].Exceeds(LargestKsOfOneSample))];

    public bool IsCloseToTheCells() =>
        IsWithin(Distances.Count == 1 ? LargestKsOfTube : LargestMedianKs, LargestKsOfOneSample);

    /// <summary>
    /// Whether it has the shape of a course's response, though it may miss the cells by more than is close.
    /// </summary>
    public bool FollowsTheResponse() =>
        Distances.Count > 1 && IsWithin(RoughFactor * LargestMedianKs, RoughFactor * LargestKsOfOneSample);

    private bool IsWithin(double limitOfMedian, double limitOfOneSample)
    {
        var median = new Distance(Ks(), Distances.Select(distance => distance.Allowed).Median());
        var missed = Distances.Count(distance => distance.Exceeds(limitOfOneSample));
        return !median.Exceeds(limitOfMedian) && missed < MostShareMissed * Distances.Count;
    }
}
