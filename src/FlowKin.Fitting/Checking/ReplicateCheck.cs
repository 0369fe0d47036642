using FlowKin.Fitting.Comparing;
using FlowKin.Fitting.Replicates;

namespace FlowKin.Fitting.Checking;

/// <summary>Whether a tube's files hold the same kind of cells.</summary>
/// <param name="Distance">Between the two that differ most, as they were measured.</param>
/// <param name="AreKeptApart">Whether the intervals allow for the spread between them.</param>
internal sealed record ReplicateCheck(Distance Distance, bool Agree, bool AreKeptApart)
{
    /// <summary>Replicates whose shapes differ by no more than this KS distance are ordinary ones.</summary>
    private const double OrdinaryShape = 0.2;

    /// <summary>Null with only one file.</summary>
    /// <param name="measured">Each one's readings, in rising order.</param>
    /// <param name="aligned">Null where they are only pooled.</param>
    public static ReplicateCheck? Of(IReadOnlyList<double[]> measured, AlignedReadings? aligned, Widening widening)
    {
        if (Distance.BetweenReplicates(measured, widening.Factor) is not { } distance)
        {
            return null;
        }

        var agree = distance.Ks <= distance.Allowed || (aligned is not null && AreOrdinary(distance, aligned));
        return new ReplicateCheck(distance, agree, AreKeptApart: aligned is not null);
    }

    /// <summary>Only a twofold difference, or another shape, suggests a failed or mislabelled well.</summary>
    private static bool AreOrdinary(Distance asMeasured, AlignedReadings aligned)
    {
        var ofShape = Distance.BetweenReplicates(aligned.Readings, widening: 1)!;
        double[] logMeans = [.. aligned.Alignment.MeanSignals.Select(signal => signal.Value).DefaultIfEmpty()];
        var isWithinTwofold = logMeans.Max() - logMeans.Min() <= Math.Log(2);
        return !ofShape.Exceeds(OrdinaryShape) && (isWithinTwofold || asMeasured.Ks <= OrdinaryShape);
    }
}
