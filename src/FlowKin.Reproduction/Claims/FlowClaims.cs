using FlowKin.Inference.Diagnostics;
using MathNet.Numerics.Statistics;
using static System.FormattableString;

namespace FlowKin.Reproduction;

/// <summary>One quantity's draws, with the likelihood from the flow and from the exact law.</summary>
internal sealed record PairedDraws(double[] Flow, double[] Exact);

/// <summary>What can be measured only where the experiment is fitted with flows.</summary>
/// <param name="AbcLogPosterior">At each step of its chain, burn-in included.</param>
/// <param name="FlowLogPosterior">At each draw after its warm-up.</param>
internal sealed record FlowEvidence(
    double[] AbcLogPosterior,
    double[] FlowLogPosterior,
    double AbcSecondsPerSample,
    double FlowSecondsPerSample,
    IReadOnlyList<PairedDraws> Quantities
);

/// <summary>The flow against ABC, and against the exact law.</summary>
internal static class FlowClaims
{
    private static readonly Claim Noise = new(
        Id: "abc-noise",
        Text: "ABC's log-posterior fluctuates far more than the flow's.",
        Paper: "by hundreds, against a few",
        Criterion: "After burn-in, its SD is at least ten times the flow's."
    );

    private static readonly Claim Cost = new(
        Id: "cost",
        Text: "A sample costs far less with the flow than with ABC.",
        Paper: "1.4 s against 0.14 s",
        Criterion: "At least ten times less, timed one after the other."
    );

    private static readonly Claim Exact = new(
        Id: "flow-posterior",
        Text: "The experiment's flows give the exact posterior.",
        Paper: "not measured",
        Criterion: "For every quantity, the medians are within half an SD of the exact posterior, "
            + "and the flow's interval is 0.8 to 1.5 times as wide."
    );

    /// <param name="evidence">Null where the experiment was fitted by its exact law.</param>
    public static IReadOnlyList<Claim> Judge(FlowEvidence? evidence)
    {
        if (evidence is null)
        {
            const string Reason = "The experiment was fitted by its exact law. Set model.likelihood to flow.";
            return [Noise.Untestable(Reason), Cost.Untestable(Reason), Exact.Untestable(Reason)];
        }

        return [AbcIsNoisier(evidence), FlowIsCheaper(evidence), Agree(evidence.Quantities)];
    }

    public static Claim Agree(IReadOnlyList<PairedDraws> quantities)
    {
        List<double> shifts = [];
        List<double> widthRatios = [];
        foreach (var draws in quantities)
        {
            var flow = Interval.Of(draws.Flow);
            var exact = Interval.Of(draws.Exact);
            shifts.Add(Math.Abs(Math.Log(flow.Median / exact.Median)) / exact.LogSd());
            widthRatios.Add(flow.LogSd() / exact.LogSd());
        }

        var shift = shifts.Max();
        var narrowest = widthRatios.Min();
        var widest = widthRatios.Max();
        return Exact.Found(
            shift,
            ours: Invariant($"at most {shift:F2} SD apart, and {narrowest:F2} to {widest:F2} times as wide"),
            holds: shift <= 0.5 && narrowest >= 0.8 && widest <= 1.5,
            otherwise: "The flow's error moves or widens the posterior. "
                + "Lower refine.flow_error, and raise refine.cells and refine.steps."
        );
    }

    private static Claim AbcIsNoisier(FlowEvidence evidence)
    {
        var burnIn = evidence.AbcLogPosterior.Length / 2;
        var abcSd = evidence.AbcLogPosterior[burnIn..].StandardDeviation();
        var flowSd = evidence.FlowLogPosterior.StandardDeviation();
        return Noise.Found(
            abcSd / flowSd,
            ours: Invariant($"SD {abcSd:F0} against {flowSd:F1} nats"),
            holds: abcSd >= 10 * flowSd,
            otherwise: "ABC's noise grows with the number of cells, and there are too few here."
        );
    }

    private static Claim FlowIsCheaper(FlowEvidence evidence)
    {
        var abcSeconds = evidence.AbcSecondsPerSample;
        var flowSeconds = evidence.FlowSecondsPerSample;
        return Cost.Found(
            abcSeconds / flowSeconds,
            ours: Invariant($"{1000 * abcSeconds:F1} ms against {1000 * flowSeconds:F2} ms"),
            holds: abcSeconds >= 10 * flowSeconds,
            otherwise: "ABC simulates few cells a step, or the chain is thinned heavily."
        );
    }
}
