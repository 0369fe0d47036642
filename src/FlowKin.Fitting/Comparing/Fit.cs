using FlowKin.Fitting.Courses;
using FlowKin.Fitting.Laws;
using MathNet.Numerics.Statistics;

namespace FlowKin.Fitting.Comparing;

/// <summary>One candidate's best fit to one condition's samples.</summary>
/// <param name="Deviance">Of the binned cells, with what the samples' own brightness costs.</param>
/// <param name="Dispersion">A wrong model's deviance grows with the cells. This is by how much.</param>
/// <param name="Distances">From each sample to the law.</param>
/// <param name="ActiveFraction">Null for a gene that cannot switch.</param>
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

    public Widening Widening { get; init; } = Widening.None;

    /// <summary>Measured only for the candidates that are sampled.</summary>
    public LawError Error { get; init; } = new();

    /// <summary>See <see cref="ControlError.ShiftsOfProduction"/>. It is kept only where switching is needed.</summary>
    public double[] ControlShifts { get; init; } = [];

    /// <summary>That of the median sample.</summary>
    public double Ks() => Distances.Select(distance => distance.Ks).Median();

    /// <summary>The places of the samples that the law misses by far.</summary>
    public int[] MissedSamples() =>
        [.. Enumerable.Range(0, Distances.Count).Where(sample => Distances[sample].Exceeds(LargestKsOfOneSample))];

    public bool IsCloseToTheCells()
    {
        var median = new Distance(Ks(), Distances.Select(distance => distance.Allowed).Median());
        var limit = Distances.Count == 1 ? LargestKsOfTube : LargestMedianKs;
        return !median.Exceeds(limit) && MissedSamples().Length < MostShareMissed * Distances.Count;
    }
}
