using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using FlowKin.Cytometry;

namespace FlowKin.Stages.Parameters;

internal sealed record CleaningParameters
{
    private static readonly CleaningOptions Defaults = new();

    [Description("Removes stretches of acquisition time with a clog or drift. The paper does not.")]
    public bool TimeGate { get; init; } = true;

    [Description("The paper drops fluorescence at or below zero. Digital instruments put many dim cells there.")]
    public NonPositiveFluorescence NonPositive { get; init; } = Defaults.NonPositiveFluorescence;

    [Description(
        "What area over height is compared with: the sample's median; one, as in the paper; or its own trend "
            + "with height. With off, doublets stay in."
    )]
    public DoubletCentre DoubletCentre { get; init; } = Defaults.DoubletCentre;

    [Description(
        "How far that ratio may stray, as a fraction. About a trend, it may also stray by three of the sample's SDs."
    )]
    [Range(0.01, 100.0)]
    public double DoubletTolerance { get; init; } = Defaults.DoubletTolerance;

    [Description("How small particles are cut off. The paper's cutoff is absolute.")]
    public LowScatterRule LowScatter { get; init; } = Defaults.LowScatter;

    [Description("The relative cutoff, as a fraction of the main population's size.")]
    [Range(0.001, 0.999)]
    public double LowScatterFraction { get; init; } = Defaults.LowScatterFraction;

    [Description("The absolute cutoff, in the size channel's units.")]
    [Range(1e-9, 1e12)]
    public double LowScatterValue { get; init; } = Math.Round(Defaults.LowScatterValue);

    [Description("What the one-class SVM sees. The paper's includes fluorescence, and so trims the bright tail.")]
    public OutlierFeatures OutlierGate { get; init; } = Defaults.OutlierFeatures;

    [Description("About the share of events that the SVM rejects.")]
    [Range(0.001, 0.5)]
    public double Nu { get; init; } = Defaults.Nu;

    [Description("Of the SVM's kernel, on whitened features.")]
    [Range(0.001, 100.0)]
    public double Gamma { get; init; } = Defaults.Gamma;

    public CleaningOptions ToOptions() =>
        new()
        {
            NonPositiveFluorescence = NonPositive,
            DoubletCentre = DoubletCentre,
            DoubletTolerance = DoubletTolerance,
            LowScatter = LowScatter,
            LowScatterFraction = LowScatterFraction,
            LowScatterValue = LowScatterValue,
            OutlierFeatures = OutlierGate,
            Nu = Nu,
            Gamma = Gamma,
        };
}
