using FlowKin.Cytometry;
using FlowKin.Engine;
using FlowKin.Stages.Checks;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Reports;

/// <summary>With the inputs "sample", "beads", "check", "origins" and "estimates", all that goes into a <see cref="Summary"/>.</summary>
/// <param name="BeadFiles">The experiment's own first.</param>
internal sealed record SummarySettings(
    IReadOnlyList<string> Conditions, IReadOnlyList<string> BeadFiles, Units Units, double? Xi, double XiError, double TargetFlowError, bool Synthetic)
{
    public Summary Load(TaskContext context)
    {
        CleaningRecord[] samples = [.. context.Each("sample").Select(sample => sample.ReadJson<CleaningRecord>("cleaning"))];
        BeadCalibration[] beads = [.. context.Each("beads").Select(file => file.ReadJson<BeadCalibration>("calibration"))];
        ConditionCheck[] checks = [.. context.Each("check").Select(check => check.ReadJson<ConditionCheck>("check"))];
        var estimates = context.Input("estimates").ReadJson<OrderedDictionary<string, Estimate>>("estimates");
        var conditions = Conditions.Select((name, index) =>
        {
            var (sample, check) = (samples[index + 1], checks[index]);
            return KeyValuePair.Create(name, new ConditionSummary(
                sample.Events, sample.Kept, check.Fit.Ks, check.Replicates?.Ks, sample.Mean, sample.Rejected, check.FlowError, check.FlowErrorNoise, check.Widening,
                check.DimStrays, check.BrightStrays, context.Input(Roles.Numbered("origins", index)).ReadJson<Origins>("origins")));
        });

        Warning[] warnings =
        [
            .. Conditions.Zip(checks).SelectMany(own => Warnings.OfFit(own.First, own.Second, estimates[$"{own.First}.f_active"]).Select(warning => warning with { Condition = own.First })),
            .. Warnings.OfChains(estimates),
            .. Conditions.Zip(checks).SelectMany(own => Warnings.OfFlow(own.First, own.Second, TargetFlowError).Select(warning => warning with { Condition = own.First })),
            .. Warnings.OfSamples([.. Conditions.Prepend("control").Zip(samples)]),
            .. BeadFiles.Zip(beads).SelectMany(own => own.Second.Notes.Select(note => new Warning(note.Code, $"{own.First}: {note.Message}"))),
            .. Warnings.OfUnits(Units, Conditions.Count),
        ];
        foreach (var faint in warnings.Where(warning => warning.Code == "like-control"))
        {
            LeaveOnlyUpperLimits(estimates, faint.Condition!);
        }

        if (warnings.Count(warning => warning.Code == "like-control") == Conditions.Count)
        {
            estimates["beta"] = estimates["beta"] with { Identified = false, LowerBound = null, UpperBound = null };
        }

        var fit = beads.FirstOrDefault()?.Fit;
        var summary = new Summary(
            Summary.CurrentFormat, Synthetic, Units.Time(), Units.Amount(), fit?.Xi ?? Xi, Units.Calibrated ? fit?.LnXiStandardError ?? XiError : null,
            estimates, new OrderedDictionary<string, ConditionSummary>(conditions),
            new CleaningSummary(samples[0].Events, samples[0].Kept, samples[0].Mean, samples[0].Rejected),
            [.. warnings.Where(warning => !Warnings.IsNote(warning))], [.. warnings.Where(Warnings.IsNote)]);
        return summary with { Answers = Answers.Of(summary) };
    }

    /// <summary>Cells that are no brighter than the control can seem to fix a value, by fitting the noise between the two samples.</summary>
    private static void LeaveOnlyUpperLimits(OrderedDictionary<string, Estimate> estimates, string condition)
    {
        foreach (var key in estimates.Keys.Where(key => key.LastIndexOf('.') == condition.Length && key.StartsWith(condition, StringComparison.Ordinal)).ToList())
        {
            var own = estimates[key];
            estimates[key] = own with { Identified = false, LowerBound = null, UpperBound = key.EndsWith(".mean_production", StringComparison.Ordinal) ? own.UpperBound ?? own.Q95 : null };
        }
    }
}
