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
            .. Conditions.Zip(checks).SelectMany(own => Warnings.OfFit(own.First, own.Second, estimates[$"{own.First}.f_active"])),
            .. Warnings.OfChains(estimates),
            .. Conditions.Zip(checks).SelectMany(own => Warnings.OfFlow(own.First, own.Second, TargetFlowError)),
            .. Warnings.OfSamples([.. Conditions.Prepend("control").Zip(samples)]),
            .. BeadFiles.Zip(beads).SelectMany(own => own.Second.Notes.Select(note => new Warning(note.Code, $"{own.First}: {note.Message}"))),
            .. Warnings.OfUnits(Units, Conditions.Count),
        ];
        var fit = beads.FirstOrDefault()?.Fit;
        var summary = new Summary(
            Summary.CurrentFormat, Synthetic, Units.Time(), Units.Amount(), fit?.Xi ?? Xi, Units.Calibrated ? fit?.LnXiStandardError ?? XiError : null,
            estimates, new OrderedDictionary<string, ConditionSummary>(conditions),
            new CleaningSummary(samples[0].Events, samples[0].Kept, samples[0].Mean, samples[0].Rejected),
            [.. warnings.Where(warning => !Warnings.IsNote(warning))], [.. warnings.Where(Warnings.IsNote)]);
        return summary with { Answers = [Answers.OfProduction(summary), .. Conditions.Select(name => Answers.OfCondition(summary, name))] };
    }
}
