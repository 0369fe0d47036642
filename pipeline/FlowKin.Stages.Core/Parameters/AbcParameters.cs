using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using FlowKin.Fitting;
using FlowKin.Inference;
using FlowKin.Kinetics.Models;

namespace FlowKin.Stages.Parameters;

internal sealed record AbcParameters
{
    [Description(
        "With training, each condition's rough fit only places its first flow. With prior, as in the paper, "
            + "one joint fit also becomes the prior, which uses the data twice."
    )]
    public AbcRole Role { get; init; } = AbcRole.Training;

    [Description("Of the chain. Unset: 200 for training, and the paper's 10,000 for a prior.")]
    [Range(20, 1_000_000)]
    public int? Steps { get; init; }

    [Description("Cells for each estimate of the likelihood.")]
    [Range(256, 1_000_000)]
    public int Simulations { get; init; } = 4096;

    [Description("Of the histogram.")]
    [Range(10, 10_000)]
    public int Bins { get; init; } = 200;

    [Description("For the initial search. Unset: 50 for training, and the paper's 1,000 for a prior.")]
    [Range(10, 100_000)]
    public int? Candidates { get; init; }

    [Description("Of a step in each logarithm.")]
    [Range(1e-8, 1.0)]
    public double ProposalVariance { get; init; } = 1e-3;

    /// <summary>
    /// The priors of the authors' ABC, from which their training distribution and prior come. They name only their own
    /// model's parameters.
    /// </summary>
    public static Prior AuthorsPrior(GeneModel model) => PriorParameters.Of(model, AuthorsPriorOf);

    public Precalibration ToPrecalibration()
    {
        var givesPrior = Role == AbcRole.Prior;
        var steps = Steps ?? (givesPrior ? 10_000 : 200);
        var candidates = Candidates ?? (givesPrior ? 1000 : 50);
        return new Precalibration(steps, Simulations, Bins, candidates, ProposalVariance);
    }

    private static LogPriorParameters AuthorsPriorOf(string parameter) =>
        parameter switch
        {
            "beta" => LogPriorParameters.Normal(logMean: 10, logSd: 3),
            "lambda_act" or "lambda_ina" => LogPriorParameters.Normal(logMean: 0, logSd: 1),
            "sigma" => LogPriorParameters.Normal(logMean: -2.3, logSd: 1),
            _ => new PriorParameters().Named(parameter),
        };
}

internal enum AbcRole
{
    Training,
    Prior,
}
