using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Globalization;
using FlowKin.Configuration;
using FlowKin.Fitting.Combining;
using FlowKin.Fitting.Courses;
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

internal sealed class FittedGeneChoicesAttribute : ChoicesAttribute
{
    public const string Auto = ModelSummary.AutoGene;

    public override IEnumerable<string> Names => Genes.Fittable.Select(model => model.Name).Append(Auto);
}

/// <summary>What the cells do, for a fit and for stand-ins alike.</summary>
internal abstract record CultureParameters
{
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
}

/// <summary>A stand-in's cells.</summary>
internal sealed record CellParameters : CultureParameters
{
    [Description("The model of the gene. docs/method.md describes each.")]
    [GeneChoices]
    public string Gene { get; init; } = Genes.Default.Name;

    public GeneModel AnyModel() => Genes.Of(Gene, Culture.Any);
}

internal sealed record ModelParameters : CultureParameters
{
    [Description(
        "The model of the gene; auto takes the simplest that each condition allows. docs/method.md describes each. "
            + "Unset, it is auto where any sample has a washout above 0, and else two-state."
    )]
    [FittedGeneChoices]
    public string? Gene { get; init; }

    [Description(
        "The gene's exact law, or a flow trained on its simulator; auto takes the law where there is one. "
            + "Unset, it is auto. This key and the next two take the paper's values "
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
        "A share of cells that hold no reporter, such as dead ones; auto fits it only where the background is "
            + "fitted. Unset, it is auto where variation is none or there is no control, and else fitted."
    )]
    public DarkCellsSetting? DarkCells { get; init; }

    [Description(
        "Whether the conditions that need switching have one β. With auto, they do if they agree on it. With shared, "
            + "steady tubes are given one in a joint chain, which is slow on a plate. "
            + "Unset, it is auto; or shared where abc.role is prior or there is a paper section."
    )]
    public BetaSetting? Beta { get; init; }

    [Description(
        "The cells' own glow: the control's, as it was measured; fitted, as a factor on the control's or without a "
            + "control from the dimmest cells; or none. With auto, it is fitted only where that is far better. "
            + "Unset, it is auto; or control with a flow, a joint chain or the paper's model."
    )]
    public BackgroundSetting? Background { get; init; }

    /// <summary>The gene that was named. With auto, it is the simplest.</summary>
    public string FirstGene() => Gene is null or FittedGeneChoicesAttribute.Auto ? Genes.Default.Name : Gene;

    public GeneModel AnyModel() => Genes.Of(FirstGene(), Culture.Any);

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
            Background = BackgroundSetting.Control,
        };

    /// <summary>Division has no law in time, so only a concentration has.</summary>
    public bool HasLawInTime() => Size != SizeSetting.Cycle && Sampling == Sampling.Population;

    public bool CoursesAreExact() => HasLawInTime() && Likelihood != LikelihoodChoice.Flow;

    /// <summary>That of the steady tubes. It is null where the data decide.</summary>
    public (SizeGround Ground, Sizing? Size) SizingBeforeData(ExperimentParameters experiment)
    {
        if (Size != SizeSetting.Auto)
        {
            return (SizeGround.Named, Size == SizeSetting.Scatter ? Sizing.Scatter : Sizing.Cycle);
        }

        if (Sampling == Sampling.Lineage)
        {
            return (SizeGround.Lineage, Sizing.Cycle);
        }

        if (experiment.Channels.ForSize().Count == 0)
        {
            return (SizeGround.NoScatter, Sizing.Cycle);
        }

        if (HalfLife is not null)
        {
            return (SizeGround.Unstable, Sizing.Scatter);
        }

        return (SizeGround.Measured, null);
    }

    /// <summary>Whether the steady tubes have one, whatever the data.</summary>
    public bool HasLaw(ExperimentParameters experiment)
    {
        var isConcentration = SizingBeforeData(experiment).Size == Sizing.Scatter;
        return isConcentration || (AnyModel().Law is not null && HalfLife is null);
    }

    /// <summary>With nothing left unset.</summary>
    public ModelParameters Settled(ExperimentParameters experiment, bool asInThePaper)
    {
        var variation = Variation ?? (asInThePaper ? VariationChoicesAttribute.None : VariationChoicesAttribute.Fitted);
        var hasWashout = experiment.Conditions.Values.Any(condition =>
            condition.Samples.Any(sample => sample.WashoutHours() > 0)
        );
        var cells = this with
        {
            Gene = Gene ?? (hasWashout ? FittedGeneChoicesAttribute.Auto : Genes.Default.Name),
            Size = Size ?? (asInThePaper ? SizeSetting.Cycle : SizeSetting.Auto),
            Variation = variation,
            Beta = Beta ?? (asInThePaper ? BetaSetting.Shared : BetaSetting.Auto),
        };
        var likelihood = Likelihood ?? (asInThePaper ? LikelihoodChoice.Flow : LikelihoodChoice.Auto);
        if (likelihood == LikelihoodChoice.Auto)
        {
            // An exact course keeps the law, though a tube beside it may have none.
            var hasExactCourse = experiment.HasCourses() && cells.HasLawInTime();
            likelihood = hasExactCourse || cells.HasLaw(experiment) ? LikelihoodChoice.Exact : LikelihoodChoice.Flow;
        }

        var isJoint = cells.Beta == BetaSetting.Shared && !experiment.HasCourses();
        var isThePapersModel = cells.Size == SizeSetting.Cycle && variation == VariationChoicesAttribute.None;
        var isAsMeasured = asInThePaper || isThePapersModel || isJoint || likelihood == LikelihoodChoice.Flow;
        var background = Background ?? (isAsMeasured ? BackgroundSetting.Control : BackgroundSetting.Auto);
        var canFitDarkCells =
            variation != VariationChoicesAttribute.None
            && experiment.Control is not null
            && background != BackgroundSetting.None;
        var mayFitBackground = background is BackgroundSetting.Auto or BackgroundSetting.Fitted;
        var withBackground = mayFitBackground ? DarkCellsSetting.Auto : DarkCellsSetting.None;
        return cells with
        {
            Likelihood = likelihood,
            Background = background,
            DarkCells = DarkCells ?? (canFitDarkCells ? DarkCellsSetting.Fitted : withBackground),
        };
    }
}
