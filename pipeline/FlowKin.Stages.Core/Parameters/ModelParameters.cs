using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Globalization;
using FlowKin.Configuration;
using FlowKin.Fitting.Combining;
using FlowKin.Kinetics;
using FlowKin.Kinetics.Models;
using FlowKin.Summaries;

namespace FlowKin.Stages.Parameters;

internal enum SizeSetting
{
    Auto,
    Scatter,
    Cycle,
}

internal sealed class VariationChoicesAttribute : ChoicesAttribute
{
    public const string Fitted = ModelSummary.FittedVariation;
    public const string None = ModelSummary.NoVariation;

    public override IEnumerable<string> Names => [Fitted, None];
}

internal sealed class GeneChoicesAttribute : ChoicesAttribute
{
    public override IEnumerable<string> Names => Genes.Fittable.Select(model => model.Name);
}

/// <summary>What the cells do, for a fit and for stand-ins alike.</summary>
internal record CellParameters
{
    [Description("The model of the gene. docs/method.md describes each.")]
    [GeneChoices]
    public string Gene { get; init; } = Genes.Default.Name;

    [Description("Equal halves, or a bud that takes a Beta(6, 14) share.")]
    public Division Division { get; init; } = Division.Symmetric;

    [Description(
        "A draw from a growing culture; or, as in the paper, one followed cell, whose mean cycle is 1/dilution_rate."
    )]
    public Sampling Sampling { get; init; } = Sampling.Population;

    [Description("Of the protein, in hours. Unset, it is stable. It needs the conditions' growth rates.")]
    [Range(0.01, 1e5)]
    public double? HalfLife { get; init; }

    public Culture CultureOf(ConditionParameters condition) =>
        new(Division, Sampling, condition.ClockFor(Sampling))
        {
            Loss = HalfLife is { } hours ? Math.Log(2) / hours : 0,
        };

    public GeneModel AnyModel() => Genes.Of(Gene, Culture.Any);
}

internal sealed record ModelParameters : CellParameters
{
    [Description(
        "The gene's exact law, or a flow trained on its simulator; auto takes the law where there is one. A "
            + "time course always takes flows. Unset, it is auto. This key and the next two take the paper's values "
            + "instead, flow, cycle and none, where abc.role is prior or there is a paper section."
    )]
    public LikelihoodChoice? Likelihood { get; init; }

    [Description(
        "Divides each cell by its size as scatter shows it, or leaves size to the model's cell cycle; auto "
            + "takes scatter where it explains the signal. Unset, it is auto."
    )]
    public SizeSetting? Size { get; init; }

    [Description(
        "Lasting differences between cells: fitted for each condition, none, or a known coefficient of "
            + "variation such as 0.25. Unset, it is fitted."
    )]
    [VariationChoices]
    [Range(0.0, 2.0)]
    public string? Variation { get; init; }

    [Description(
        "A share of cells that hold no reporter, such as dead ones. Unset, it is none where variation is none "
            + "or there is no control, and else fitted."
    )]
    public DarkCellsSetting? DarkCells { get; init; }

    [Description(
        "Whether the conditions that need switching have one β. With auto, they do if they agree on it. With shared, "
            + "steady tubes are given one in a joint chain, which is slow on a plate. "
            + "Unset, it is auto; or shared where abc.role is prior or there is a paper section."
    )]
    public BetaSetting? Beta { get; init; }

    /// <summary>Null where it is fitted.</summary>
    public double? KnownVariation() =>
        Variation switch
        {
            VariationChoicesAttribute.Fitted => null,
            VariationChoicesAttribute.None or null => 0,
            var number => double.Parse(number, CultureInfo.InvariantCulture),
        };

    /// <summary>With size left to the cycle, until the data have been seen. That form has every parameter.</summary>
    public Differences Differences() =>
        new(Sizing.Cycle, KnownVariation(), HasDarkCells: DarkCells == DarkCellsSetting.Fitted);

    public ModelParameters AsInThePaper() =>
        this with
        {
            Size = SizeSetting.Cycle,
            Variation = VariationChoicesAttribute.None,
            DarkCells = DarkCellsSetting.None,
        };

    /// <summary>The size is null where the data decide.</summary>
    public (SizeGround Ground, Sizing? Size) SizingBeforeData(ChannelParameters channels)
    {
        if (Size != SizeSetting.Auto)
        {
            return (SizeGround.Named, Size == SizeSetting.Scatter ? Sizing.Scatter : Sizing.Cycle);
        }

        if (Sampling == Sampling.Lineage)
        {
            return (SizeGround.Lineage, Sizing.Cycle);
        }

        if (channels.ForSize().Count == 0)
        {
            return (SizeGround.NoScatter, Sizing.Cycle);
        }

        if (HalfLife is not null)
        {
            return (SizeGround.Unstable, Sizing.Scatter);
        }

        return (SizeGround.Measured, null);
    }

    public bool HasLaw(ChannelParameters channels) =>
        AnyModel().Law is not null && (HalfLife is null || SizingBeforeData(channels).Size == Sizing.Scatter);

    /// <summary>With nothing left unset.</summary>
    public ModelParameters Settled(ExperimentParameters experiment, bool asInThePaper)
    {
        var variation = Variation ?? (asInThePaper ? VariationChoicesAttribute.None : VariationChoicesAttribute.Fitted);
        var canFitDarkCells = variation != VariationChoicesAttribute.None && experiment.Control is not null;
        var cells = this with
        {
            Size = Size ?? (asInThePaper ? SizeSetting.Cycle : SizeSetting.Auto),
            Variation = variation,
            Beta = Beta ?? (asInThePaper ? BetaSetting.Shared : BetaSetting.Auto),
            DarkCells = DarkCells ?? (canFitDarkCells ? DarkCellsSetting.Fitted : DarkCellsSetting.None),
        };
        var likelihood = Likelihood ?? (asInThePaper ? LikelihoodChoice.Flow : LikelihoodChoice.Auto);
        if (likelihood == LikelihoodChoice.Auto)
        {
            likelihood = cells.HasLaw(experiment.Channels) ? LikelihoodChoice.Exact : LikelihoodChoice.Flow;
        }

        return cells with
        {
            Likelihood = likelihood,
        };
    }
}
