using FlowKin.Engine;
using FlowKin.Fitting.Estimates;
using FlowKin.Stages.Figures;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Planning;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Reports;

internal sealed record ConditionResults(string Name, StoredSample Sample, StoredCheck Check, StoredOrigins Origins);

/// <summary>All that goes into a <see cref="Summary"/>.</summary>
/// <param name="Beads">The experiment's own first.</param>
internal sealed record SummarySources(
    ModelParameters Model, SizeSources Size, StoredSample Control, IReadOnlyList<ConditionResults> Conditions, IReadOnlyList<Named<StoredBeads>> Beads, StoredEstimates Estimates,
    Units Units, double? Xi, double XiError, bool Synthetic)
{
    public Summary Load(TaskContext context)
    {
        var (control, estimates, chains) = (Control.Cleaning(context), Estimates.Read(context), Estimates.Chains(context));
        var conditions = Conditions.Select(own => (own.Name, Sample: own.Sample.Cleaning(context), Check: own.Check.Read(context), Origins: own.Origins.Read(context))).ToArray();
        var beads = Beads.Select(file => (file.Name, Calibration: file.Stored.Calibration(context))).ToArray();
        Warning[] warnings =
        [
            .. conditions.SelectMany(own => Warnings.OfFit(own.Name, own.Check).Select(warning => warning with { Condition = own.Name })),
            .. Warnings.OfChains(chains, estimates),
            .. conditions.SelectMany(own => Warnings.OfFlow(own.Name, own.Check).Select(warning => warning with { Condition = own.Name })),
            .. Warnings.OfSamples([(NamedSample.ControlName, control), .. conditions.Select(own => (own.Name, own.Sample))]),
            .. beads.SelectMany(own => own.Calibration.Notes.Select(note => new Warning(note.Code, $"{own.Name}: {note.Message}"))),
            .. Size.Notes(context, [.. Conditions.Select(own => own.Name)]),
            .. Warnings.OfUnits(Units, Conditions.Count),
        ];

        var sizes = Size.Summaries(context);
        var summaries = conditions.Select((own, place) => KeyValuePair.Create(own.Name, new ConditionSummary(
            own.Sample.Events, own.Sample.Kept, own.Check.Comparison.Best().Fit.Ks, own.Check.Replicates?.Ks, own.Sample.Mean, own.Sample.Rejected, own.Check.Verdict,
            own.Check.FlowError, own.Check.FlowErrorNoise, own.Check.LawError, own.Check.Comparison.Best().Widening, own.Check.DimStrays, own.Check.BrightStrays, own.Origins,
            own.Check.Comparison.Switching(), own.Check.Comparison.Scores(), sizes.ElementAtOrDefault(place))));
        var fit = beads.FirstOrDefault().Calibration?.Fit;
        var summary = new Summary(
            Summary.CurrentFormat, Synthetic, ModelSummary.Of(Model, Size.Chosen(context)), Units.Time(), Units.Amount(), fit?.Xi ?? Xi, Units.Calibrated ? fit?.LnXiStandardError ?? XiError : null,
            estimates, Estimates.Labels(context).Quantities, chains, new OrderedDictionary<string, ConditionSummary>(summaries),
            new CleaningSummary(control.Events, control.Kept, control.Mean, control.Rejected),
            [.. warnings.Where(warning => !Warnings.IsNote(warning))], [.. warnings.Where(Warnings.IsNote)]);
        return summary with { Answers = Answers.Of(summary) };
    }
}
