using FlowKin.Engine;
using FlowKin.Fitting.Estimates;
using FlowKin.Paper.Measures;
using FlowKin.Reporting;
using FlowKin.Reporting.Experiment;
using FlowKin.Stages.Figures;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Stored;
using FlowKin.Summaries;

namespace FlowKin.Paper.Figures;

internal sealed record DrawExperiment(DrawFit Fit, PosteriorView View) : DrawFigure
{
    protected override Figure Draw(TaskContext context) =>
        YeastFigure.From(Fit.Read(context), View.Marginals(context), View.ActiveFractions(context));
}

internal sealed record DrawProjections(ChannelParameters Channels, IReadOnlyList<Named<StoredSample>> Samples)
    : DrawCleaning(Channels, Samples)
{
    protected override Figure Draw(TaskContext context) => CleaningFigure.ByProjection(Read(context));
}

internal sealed record DrawLogPosteriors(StoredChain Abc, StoredChain Chain) : DrawFigure
{
    protected override Figure Draw(TaskContext context) =>
        LogPosteriorsFigure.From(abcTrace: Abc.LogPosterior(context), flowTrace: Chain.LogPosterior(context));
}

internal sealed record DrawExact(TwoPosteriors Posteriors, Units Units, IReadOnlyDictionary<string, double> Truths)
    : DrawFigure
{
    protected override Figure Draw(TaskContext context)
    {
        var labels = ModelLabels.Of(Posteriors.Conditions[0].Simulator.Model(context), Units);
        List<PairedPosterior> posteriors = [];
        foreach (var draws in Posteriors.Load(context).Where(compared => compared.Quantity.IsHeadline))
        {
            var quantity = Wording.Shown(labels.Find(draws.Quantity.Name)!);
            var paired = new PairedDraws(draws.Flow, draws.Exact);
            double? truth = Truths.TryGetValue(draws.Key, out var known) ? known : null;
            posteriors.Add(new PairedPosterior(draws.Condition, quantity, paired, truth));
        }

        return ExactPosteriorFigure.From(posteriors);
    }
}
