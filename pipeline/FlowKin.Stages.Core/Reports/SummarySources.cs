using FlowKin.Engine;
using FlowKin.Fitting.Contrasts;
using FlowKin.Stages.Checks;
using FlowKin.Stages.Figures;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Samples;
using FlowKin.Stages.Stored;
using FlowKin.Summaries;

namespace FlowKin.Stages.Reports;

/// <param name="Division">Null where scatter is not looked at.</param>
internal sealed record SampleSources(
    Named<StoredSample> Cleaned,
    StoredDivision? Division,
    double Hour,
    double? Washout
)
{
    public SampleRecord Load(TaskContext context) =>
        new(
            Cleaned.Name,
            Cleaned.Stored.Cleaning(context),
            LoadReadings: () => Cleaned.Stored.Readings(context),
            LoadSizes: () => Division?.Sizes(context)
        )
        {
            Hour = Hour,
            Washout = Washout,
        };
}

/// <summary>What says which cells are bright.</summary>
/// <param name="Given">experiment.threshold.</param>
internal sealed record ThresholdSources(double? Given, StoredSample? Control)
{
    /// <summary>The threshold on each condition's instrument. Null where the fit's background sets it.</summary>
    public Func<Instrument, double?> Load(TaskContext context)
    {
        if (Given is not null || Control is null)
        {
            return _ => Given;
        }

        var ofControl = BrightShare.TopOf(Control.Readings(context));
        return instrument => ofControl * instrument.Gain(context);
    }
}

internal sealed record ConditionSources(
    ConditionDesign Design,
    StoredCheck Check,
    IReadOnlyList<SampleSources> Samples,
    Instrument Instrument,
    bool HasFlowInTime
)
{
    public ConditionRecord Load(TaskContext context, Func<Instrument, double?> threshold) =>
        new(Design, Check.Read(context), [.. Samples.Select(sample => sample.Load(context))])
        {
            GivenThreshold = threshold(Instrument),
            Simulated = Design.IsCourse ? Check.Simulated(context).OfSamples : [],
            HasFlowInTime = HasFlowInTime,
        };
}

/// <summary>How the conditions stand to each other, and what was left out on the way to them.</summary>
internal sealed record DesignSources(
    ReplicateSetting? Replicates,
    string? Baseline,
    StoredComparison? Comparison,
    IReadOnlyList<Warning> Warnings,
    IReadOnlyList<string> Skipped
);

/// <summary>Reads all that goes into a <see cref="Summary"/>.</summary>
/// <param name="Beads">The experiment's own first.</param>
internal sealed record SummarySources(
    ModelParameters Model,
    SizeSources Size,
    StoredSample? Control,
    IReadOnlyList<ConditionSources> Conditions,
    StoredEstimates Estimates,
    IReadOnlyList<Named<StoredBeads>> Beads
)
{
    public required Amounts Amounts { get; init; }

    /// <summary>As it was given. Beads take its place.</summary>
    public double? Xi { get; init; }

    public bool Synthetic { get; init; }

    public required DesignSources Design { get; init; }

    public required ThresholdSources Threshold { get; init; }

    public Summary Load(TaskContext context)
    {
        var sizes = Size.Summaries(context);
        var chains = Estimates.ChainsByCondition(context);
        var threshold = Threshold.Load(context);
        var conditions = Conditions.Select(condition =>
        {
            var name = condition.Design.Name;
            return condition.Load(context, threshold) with
            {
                Size = sizes.GetValueOrDefault(name),
                Chains = chains.GetValueOrDefault(name),
            };
        });
        var record = new ExperimentRecord
        {
            Synthetic = Synthetic,
            Model = ModelSources.Of(Model, Size.Chosen(context)),
            Units = Amounts.Units,
            Xi = Xi,
            XiError = Amounts.XiError,
            Beads = [.. Beads.Select(beads => (beads.Name, beads.Stored.Calibration(context)))],
            Control = Control?.Cleaning(context),
            Conditions = [.. conditions],
            Estimates = Estimates.Read(context),
            Labels = Estimates.Labels(context),
            Beta = Estimates.Beta(context),
            ReplicateSpread = Estimates.Spread(context),
            Replicates = Design.Replicates ?? ReplicateSetting.Pooled,
            Baseline = Design.Baseline,
            Comparison = Design.Comparison?.Read(context),
            Skipped = Design.Skipped,
            WarningsOfIntake = Design.Warnings,
            NotesOfSize = [.. Size.Notes(context)],
        };
        return record.ToSummary();
    }
}
