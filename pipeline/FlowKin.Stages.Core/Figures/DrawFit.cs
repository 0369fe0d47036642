using FlowKin.Engine;
using FlowKin.Fitting.Checking;
using FlowKin.Kinetics.Models;
using FlowKin.Reporting;
using FlowKin.Reporting.Experiment;
using FlowKin.Stages.Checks;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Stored;
using FlowKin.Summaries;
using FlowKin.Summaries.Figures;

namespace FlowKin.Stages.Figures;

/// <summary>What the figures of a tube's fit read.</summary>
/// <param name="Flow">Null under the exact law.</param>
internal sealed record ShownTube(ConditionSettings Settings, StoredCheck Check, FlowOfTube? Flow)
{
    public static ShownTube Of(CheckedCondition condition) =>
        new(condition.Course.First(), condition.Check, condition.Course.SteadyFlow);
}

internal sealed record DrawFit(string Channel, IReadOnlyList<ShownTube> Tubes) : DrawFigure
{
    public ExperimentFit Read(TaskContext context)
    {
        var first = Tubes[0].Settings;
        var fits = new FittedReadings?[Tubes.Count];
        context.ForEach(fits.Length, index => fits[index] = Read(context, Tubes[index]));
        return FitPlots.Fit(
            Channel,
            first.Simulator.Load(context).Scale,
            control: first.Control is null ? [] : first.LoadControl(context),
            conditions: [.. fits.OfType<FittedReadings>()],
            isExactLaw: Tubes[0].Flow is null
        );
    }

    protected override Figure Draw(TaskContext context) => FitFigure.From(Read(context));

    /// <summary>Null if its calculation failed.</summary>
    private static FittedReadings? Read(TaskContext context, ShownTube tube)
    {
        var check = tube.Check.Read(context);
        if (check.Verdict.Failure is not null)
        {
            return null;
        }

        var condition = check.Verdict.Fits[check.Verdict.Gene].AsFitted(tube.Settings.Load(context));
        var flow = tube.Flow?.Flows.Read(context, tube.Flow.Place).Flow;
        return FitPlots.Readings(
            tube.Settings.Name,
            gain: tube.Settings.Simulator.Instrument!.Gain(context),
            condition.SortedCells,
            tube.Check.Simulated(context).OfGene,
            FittedCurve.Cdf(condition, flow, check.DrawsOfGene)
        );
    }
}

internal sealed record DrawAnswer(string Channel, IReadOnlyList<ShownTube> Tubes) : DrawFigure
{
    protected override Figure Draw(TaskContext context)
    {
        var simulator = Tubes[0].Settings.Simulator;
        return FitPlots.Answer(
            Channel,
            simulator.Load(context).Scale,
            simulator.Gene,
            conditions: [.. Tubes.Select(tube => Read(context, tube))],
            dividedBySize: simulator.Size?.Read(context) == Sizing.Scatter
        );
    }

    protected override Figure Narrow(Figure figure) => AnswerFigure.Narrow(figure);

    private static ExplainedReadings Read(TaskContext context, ShownTube tube)
    {
        var simulated = tube.Check.Simulated(context);
        return new ExplainedReadings(
            tube.Settings.Name,
            Verdict: Wording.Finding(tube.Check.Read(context).Verdict),
            Gain: tube.Settings.Simulator.Instrument!.Gain(context),
            Cells: tube.Settings.Cells!.Readings(context),
            simulated.OfGene,
            simulated.OfRival
        );
    }
}
