using FlowKin.Fitting.Comparing;
using FlowKin.Kinetics.Models;
using FlowKin.Kinetics.Synthetic;

namespace FlowKin.Summaries;

/// <summary>What a synthetic tube with two peaks was made with. Amounts are as for <see cref="TubeTruth"/>.</summary>
/// <param name="Readings">Of the kept cells, as they were recorded.</param>
/// <param name="Floor">The amplifier's lowest step.</param>
internal sealed record TwoPeakTruth(
    TwoPeakKind Kind,
    StandInWell Well,
    GatedVolumes Volumes,
    double[] Readings,
    double Floor
)
{
    /// <summary>Less than a step of the amplifier, and more than a stored reading's rounding.</summary>
    private const double WithinOneStep = 1.001;

    /// <param name="sizes">What the fit divided the kept cells by, if anything.</param>
    public JudgedTwoPeaks Judge(string name, GivenAnswer answer, double[]? sizes)
    {
        var truths = Kind == TwoPeakKind.Switching ? OfSwitchingGene(sizes) : OfTwoStrains();
        truths["background_factor"] = Well.BackgroundFactor;
        var floorShare = Readings.Average(reading => reading < WithinOneStep * Floor ? 1.0 : 0.0);
        var verdict = StatedVerdict.Of(answer.Verdict);
        return new JudgedTwoPeaks(name, Kind, Well.SecondStrain, floorShare, truths, verdict, answer.Judge(truths));
    }

    /// <summary>They have no switching rates, and two of everything else.</summary>
    private static OrderedDictionary<string, double> OfTwoStrains() =>
        new()
        {
            ["lambda_act"] = double.NaN,
            ["lambda_ina"] = double.NaN,
            [DerivedQuantity.ActiveFraction] = 1,
        };

    private OrderedDictionary<string, double> OfSwitchingGene(double[]? sizes)
    {
        var truths = SizedTruth.Of(Well.Response.Before, Well.Cells, Volumes.Kept(), sizes);
        return new(truths.Select(truth => KeyValuePair.Create(truth.Quantity.Name, truth.Value)));
    }
}
