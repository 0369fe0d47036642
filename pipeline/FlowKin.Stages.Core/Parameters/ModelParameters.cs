using System.ComponentModel;
using FlowKin.Configuration;
using FlowKin.Kinetics;
using FlowKin.Kinetics.Models;

namespace FlowKin.Stages.Parameters;

internal enum LikelihoodChoice
{
    Auto,
    Exact,
    Flow,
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

    [Description("A draw from a growing culture; or, as in the paper, one followed cell, whose mean cycle is 1/dilution_rate.")]
    public Sampling Sampling { get; init; } = Sampling.Population;

    public Culture CultureOf(ConditionParameters condition) => new(Division, Sampling, condition.ClockFor(Sampling));

    public GeneModel AnyModel() => Genes.Of(Gene, Culture.Any);
}

internal sealed record ModelParameters : CellParameters
{
    [Description("The gene's exact law, or a flow trained on its simulator; auto takes the law where there is one. Unset, it is auto; or flow, where abc.role is prior or there is a paper section.")]
    public LikelihoodChoice? Likelihood { get; init; }

    /// <summary>With nothing left unset or automatic.</summary>
    public ModelParameters Settled(bool asInThePaper) => this with
    {
        Likelihood = (Likelihood ?? (asInThePaper ? LikelihoodChoice.Flow : LikelihoodChoice.Auto)) switch
        {
            LikelihoodChoice.Auto => AnyModel().Law is null ? LikelihoodChoice.Flow : LikelihoodChoice.Exact,
            var named => named,
        },
    };
}
