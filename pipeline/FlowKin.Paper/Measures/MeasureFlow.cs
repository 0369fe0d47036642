using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Flows;
using FlowKin.Kinetics;
using FlowKin.Numerics;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Stored;

namespace FlowKin.Paper.Measures;

/// <summary>A flow's error at draws from its prior: against fresh simulations, and for Model 1 against the exact law.</summary>
internal sealed record MeasureFlow(ConditionSettings Condition, StoredFlows Flow, int CellsEach)
    : FitWork,
        IMakes<StoredErrors>
{
    private const int Draws = 50;

    public override string Stage => "check";

    protected override void Run(TaskContext context, Rng random, Workshop workshop)
    {
        var (flow, simulator, prior) = (
            Flow.Read(context, 0).Flow,
            Condition.Simulator.Load(context),
            Condition.LoadPrior(context)
        );
        double[][] draws = [.. Enumerable.Range(0, Draws).Select(_ => prior.Draw(random))];
        var table = simulator
            .Model.ParameterNames.Index()
            .Aggregate(new Table(), (all, name) => all.With($"ln_{name.Item}", draws.Select(draw => draw[name.Index])))
            .With(
                "flow_error",
                FlowAccuracy.Measure(flow, simulator, draws, CellsEach, random.Bits(), workshop).Errors,
                "nats/cell"
            );
        context.WriteTable(
            "errors",
            Condition.Simulator.Gene != Study.RegularGene
                ? table
                : table.With(
                    "exact_error",
                    draws.Select(draw => FromExactLaw(flow.At(simulator.Model.Features(draw)), Math.Exp(draw[0]))),
                    "nats/cell"
                )
        );
    }

    /// <summary>Count by count, or for a large β in runs of counts that are far shorter than its Poisson spread.</summary>
    private static double FromExactLaw(FlowDistribution flow, double production)
    {
        var stride = (long)Math.Max(Math.Sqrt(production) / 20, 1);
        long[] counts =
        [
            .. Enumerable
                .Range(0, (int)(((2 * production) + (12 * Math.Sqrt(production)) + 20) / stride))
                .Select(step => step * stride),
        ];
        var bins = new Bins([.. counts.Skip(1).Select(count => count - 0.5)]);
        return FlowError.Divergence(
            [
                .. counts.Select(count =>
                    (
                        ExactResults.RegularProbability(count, production)
                        + ExactResults.RegularProbability(count + stride - 1, production)
                    ) / 2
                ),
            ],
            flow.Masses(bins)
        );
    }
}

internal sealed class StoredErrors : TypedInput
{
    public double[] FromSimulations(TaskContext context) =>
        In(context).ReadTable("errors").Column<double>("flow_error");

    public double[] FromExactLaw(TaskContext context) => In(context).ReadTable("errors").Column<double>("exact_error");
}
