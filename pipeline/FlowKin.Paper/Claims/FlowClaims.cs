using FlowKin.Engine;
using FlowKin.Inference.Diagnostics;
using FlowKin.Paper.Measures;
using FlowKin.Stages.Stored;
using MathNet.Numerics.Statistics;

namespace FlowKin.Paper.Claims;

/// <summary>What can be measured only where the experiment is fitted with flows.</summary>
internal sealed record FlowMeasures(StoredCost Cost, StoredChain Chain, TwoPosteriors Posteriors);

/// <summary>The flow against ABC, and against the exact law.</summary>
internal static class FlowClaims
{
    private static readonly Claim Noise = new(
        "abc-noise",
        "ABC's log-posterior fluctuates far more than the flow's.",
        "by hundreds, against a few",
        "After burn-in, its SD is at least ten times the flow's."
    );

    private static readonly Claim Cost = new(
        "cost",
        "A sample costs far less with the flow than with ABC.",
        "1.4 s against 0.14 s",
        "At least ten times less, timed one after the other."
    );

    private static readonly Claim Exact = new(
        "flow-posterior",
        "The experiment's flows give the exact posterior.",
        "not measured",
        "For every quantity, the medians are within half an SD of the exact posterior, and the flow's interval is 0.8 to 1.5 times as wide."
    );

    public static IEnumerable<Claim> Of(TaskContext context, StoredChain abcChain, FlowMeasures? flows)
    {
        if (flows is null)
        {
            return new[] { Noise, Cost, Exact }.Select(claim =>
                claim.Untestable("The experiment was fitted by its exact law. Set model.likelihood to flow.")
            );
        }

        var (trace, cost) = (abcChain.LogPosterior(context), flows.Cost.Read(context));
        var (abc, flow) = (
            trace[(trace.Length / 2)..].StandardDeviation(),
            flows.Chain.LogPosterior(context).StandardDeviation()
        );
        return
        [
            Noise.Found(
                abc / flow,
                $"SD {abc:F0} against {flow:F1} nats",
                abc >= 10 * flow,
                "ABC's noise grows with the number of cells, and there are too few here."
            ),
            Cost.Found(
                cost.Abc / cost.Flow,
                $"{1000 * cost.Abc:F1} ms against {1000 * cost.Flow:F2} ms",
                cost.Abc >= 10 * cost.Flow,
                "ABC simulates few cells a step, or the chain is thinned heavily."
            ),
            Agree(flows.Posteriors.Load(context)),
        ];
    }

    public static Claim Agree(IReadOnlyList<ComparedDraws> quantities)
    {
        var intervals = quantities
            .Select(own => (Flow: Interval.Of(own.Flow), Exact: Interval.Of(own.Exact)))
            .ToArray();
        var shift = intervals.Max(own => Math.Abs(Math.Log(own.Flow.Median / own.Exact.Median)) / own.Exact.LogSd());
        double[] ratios = [.. intervals.Select(own => own.Flow.LogSd() / own.Exact.LogSd())];
        return Exact.Found(
            shift,
            $"at most {shift:F2} SD apart, and {ratios.Min():F2} to {ratios.Max():F2} times as wide",
            shift <= 0.5 && ratios.Min() >= 0.8 && ratios.Max() <= 1.5,
            "The flow's error moves or widens the posterior. Lower refine.flow_error, and raise refine.cells and refine.steps."
        );
    }
}
