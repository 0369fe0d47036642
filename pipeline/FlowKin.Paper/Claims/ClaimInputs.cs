using FlowKin.Engine;
using FlowKin.Inference;
using FlowKin.Paper.Measures;
using FlowKin.Paper.Simulations;
using FlowKin.Stages.Figures;
using FlowKin.Stages.Stored;

namespace FlowKin.Paper.Claims;

/// <summary>The simulations that the paper's exact results are tested against.</summary>
internal sealed record LawClaims(StoredTrajectories Trajectories, StoredAlwaysOn AlwaysOn);

/// <summary>Model 1 or 2, whose posteriors are summed on grids.</summary>
internal sealed record GridStudy(StoredErrors Errors, IReadOnlyList<StoredGrid> Grids, Prior Prior)
{
    public GridEvidence Load(TaskContext context) =>
        new(Errors.Read(context), [.. Grids.Select(grid => grid.Summaries(context))], Prior);
}

/// <summary>Model 3, with a fit for each truth.</summary>
internal sealed record ChainStudy(StoredErrors Errors, IReadOnlyList<PosteriorView> Fits, double Xi)
{
    public ChainEvidence Load(TaskContext context) =>
        new(Errors.Read(context), [.. Fits.Select(fit => LoadParameters(context, fit))]);

    private static Recovered[] LoadParameters(TaskContext context, PosteriorView fit)
    {
        var draws = fit.Estimates.Posterior(context);
        var estimates = fit.Estimates.Read(context);
        var keys = fit.Sampled(context).Select(parameter => parameter.Key);
        return [.. keys.Select(key => Recovered.FromDraws(draws.Shared<double>(key), fit.Truths[key], estimates[key]))];
    }
}

/// <summary>What can be measured only where the experiment is fitted with flows.</summary>
internal sealed record FlowMeasures(StoredCost Cost, StoredChain Chain, TwoPosteriors Posteriors)
{
    public FlowEvidence Load(TaskContext context, StoredChain abc)
    {
        var seconds = Cost.Read(context);
        var quantities = Posteriors.Load(context).Select(draws => new PairedDraws(draws.Flow, draws.Exact));
        return new FlowEvidence(
            AbcLogPosterior: abc.LogPosterior(context),
            FlowLogPosterior: Chain.LogPosterior(context),
            AbcSecondsPerSample: seconds.Abc,
            FlowSecondsPerSample: seconds.Flow,
            [.. quantities]
        );
    }
}
