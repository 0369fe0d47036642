using FlowKin.Stages.Checks;
using FlowKin.Stages.Stored;
using static System.FormattableString;

namespace FlowKin.Stages.Reports;

/// <summary>When a result should not be taken at face value, and what to do about it.</summary>
internal static class Warnings
{
    private const double LargestRhat = 1.01, SmallestEss = 400, LargestKs = 0.03, MostSaturated = 0.01, NearlyAlwaysOn = 0.9;

    /// <summary>Two tubes of the same cells differ by about this much, however many events they hold.</summary>
    private const double FaintestExcess = 0.02;

    private const int MostOfAKind = 6;

    /// <summary>Whether it only says what was done or assumed, and asks nothing of the user.</summary>
    public static bool IsNote(Warning warning) =>
        warning.Code is "doublet-gate-skipped" or "bead-peak-saturated" or "shared-cycle-time" or "uncalibrated" or "fcs-masked-bits" or "fcs-log-on-float";

    /// <summary>The messages, with no more than a few of one kind.</summary>
    public static IReadOnlyList<string> Brief(IEnumerable<Warning> warnings) => [.. warnings.GroupBy(warning => warning.Code, warning => warning.Message).SelectMany(same =>
        same.Count() <= MostOfAKind ? same : same.Take(2).Append(Invariant($"{same.Count() - 2} more warnings of this kind ({same.Key}) are in summary.json.")))];

    public static IEnumerable<Warning> OfChains(IReadOnlyDictionary<string, Estimate> estimates)
    {
        var unsettled = estimates.Where(own => own.Value.Rhat > LargestRhat || own.Value.Ess < SmallestEss).ToArray();
        if (unsettled.Length > 0)
        {
            var (name, worst) = unsettled.MaxBy(own => own.Value.Rhat);
            yield return new("not-converged", Invariant(
                $"The chains have not converged for {unsettled.Length} of {estimates.Count} quantities; the worst is {name}, with R-hat {worst.Rhat:F3} and ESS {worst.Ess:F0}. Do not use the intervals. Raise mcmc.thinning and mcmc.warm_up."));
        }
    }

    public static IEnumerable<Warning> OfFit(string name, ConditionCheck check, Estimate activeFraction)
    {
        var faint = check.Brightness is { } excess && excess.Ks < Math.Max(excess.Allowed, FaintestExcess);
        if (check.Fit.Ks > Math.Max(LargestKs, check.Fit.Allowed))
        {
            var cause = faint ? "No gene can make cells dimmer than the control." : "A mixed population, or one that is still responding to a change, is the usual cause.";
            var beside = check.Replicates is { } pair ? Invariant($", against {pair.Ks:F3} between its replicates") : "";
            yield return new("poor-fit", Invariant(
                $"{name}: the model does not fit these cells (KS distance {check.Fit.Ks:F3}{beside}), so its parameters may mean little. {cause}"));
        }

        if (faint)
        {
            yield return new("like-control", $"{name}: these cells cannot be told from the control, or are dimmer. They give only an upper limit on production.");
        }

        if (activeFraction.Median > NearlyAlwaysOn)
        {
            yield return new("always-on", $"{name}: the fit needs the gene to be active nearly all the time. Its switching rates then mean little, and it may be holding up the β that all conditions share.");
        }

        if (check.Replicates is { } replicates && replicates.Ks > replicates.Allowed)
        {
            yield return new("replicates-disagree", Invariant(
                $"{name}: its replicates differ by a KS distance of {replicates.Ks:F3}, where the posterior allows for {replicates.Allowed:F3}. The intervals describe the pooled cells, and a repeat may fall outside them."));
        }
    }

    public static IEnumerable<Warning> OfFlow(string name, ConditionCheck check, double targetFlowError)
    {
        if (check.Pressed.Count > 0)
        {
            yield return new("edge-of-training", $"{name}: the posterior is cut off at the edge of the flow's training region, in {string.Join(" and ", check.Pressed)}. Raise refine.rounds.");
        }

        if (check.FlowError - (2 * check.FlowErrorNoise) > targetFlowError)
        {
            yield return new("flow-error", Invariant($"{name}: the flow's error is {check.FlowError:0.0e0} nats a cell, above the target of {targetFlowError:0.0e0}. Raise refine.cells, refine.steps or refine.rounds."));
        }
    }

    public static IEnumerable<Warning> OfSamples(IReadOnlyList<(string Name, CleaningRecord Cleaning)> samples)
    {
        var saturated = samples.Where(sample => sample.Cleaning.Saturated > MostSaturated * sample.Cleaning.Kept).Select(sample => new Warning("saturated", Invariant(
            $"{sample.Name}: {100.0 * sample.Cleaning.Saturated / sample.Cleaning.Kept:F1}% of the cells are at the top of the detector's range, and count only as \"at least that bright\".")));

        // What is said of several samples alike is said once.
        return saturated.Concat(
            from sample in samples
            from warning in sample.Cleaning.Warnings
            group sample.Name by warning into same
            select same.Key with { Message = $"{(same.Count() == samples.Count ? "All samples" : string.Join(", ", same))}: {same.Key.Message}" });
    }

    public static IEnumerable<Warning> OfUnits(Units units, int conditions)
    {
        if (!units.Calibrated)
        {
            yield return new("uncalibrated", "Without beads or xi, molecules cannot be counted: amounts are in instrument units, and counting noise is left out.");
        }

        if (!units.PerHour && conditions > 1)
        {
            yield return new("shared-cycle-time", "No growth rates were given, so rates are per cell cycle, and all conditions are taken to share one cycle time.");
        }
    }
}
