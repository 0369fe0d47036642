using FlowKin.Cytometry;
using FlowKin.Fitting.Combining;
using FlowKin.Fitting.Contrasts;
using FlowKin.Fitting.Estimates;
using FlowKin.Inference.Diagnostics;
using FlowKin.Kinetics.Models;

namespace FlowKin.Summaries;

/// <summary>All that a <see cref="Summary"/> is made from. Every verdict in it has been decided already.</summary>
internal sealed record ExperimentRecord
{
    public required bool Synthetic { get; init; }

    public required ModelSummary Model { get; init; }

    public required Units Units { get; init; }

    /// <summary>As it was given, with its error. Beads take its place.</summary>
    public double? Xi { get; init; }

    public double XiError { get; init; }

    /// <summary>The experiment's own first.</summary>
    public IReadOnlyList<(string File, BeadCalibration Calibration)> Beads { get; init; } = [];

    public CleaningRecord? Control { get; init; }

    public required IReadOnlyList<ConditionRecord> Conditions { get; init; }

    public required IReadOnlyDictionary<string, Estimate> Estimates { get; init; }

    public required ModelLabels Labels { get; init; }

    public required BetaSharing Beta { get; init; }

    public IReadOnlyDictionary<string, Interval> ReplicateSpread { get; init; } = new Dictionary<string, Interval>();

    public ReplicateSetting Replicates { get; init; }

    public string? Baseline { get; init; }

    public ConditionComparison? Comparison { get; init; }

    public IReadOnlyList<string> Skipped { get; init; } = [];

    /// <summary>What was found on the way from a folder to the samples.</summary>
    public IReadOnlyList<Warning> WarningsOfIntake { get; init; } = [];

    public IReadOnlyList<Warning> NotesOfSize { get; init; } = [];

    public Summary ToSummary()
    {
        var ofBeads = Beads.Count > 0 ? Beads[0].Calibration.Fit : null;
        var conditions = Conditions.Select(condition =>
            KeyValuePair.Create(condition.Design.Name, condition.ToSummary())
        );

        var remarks = Remarks().ToLookup(Warnings.IsNote);
        var summary = new Summary(
            Summary.CurrentFormat,
            Synthetic,
            ModelAsFitted(),
            Units.Time(),
            Units.Amount(),
            ofBeads?.Xi ?? Xi,
            Units.Calibrated ? ofBeads?.LnXiStandardError ?? XiError : null,
            Estimates,
            Labels.Quantities,
            ChainVerdict.Together([.. Conditions.Select(condition => condition.Chains).OfType<ChainVerdict>()]),
            new OrderedDictionary<string, ConditionSummary>(conditions),
            Control is null ? null : new CleaningSummary(Control.Events, Control.Kept, Control.Mean, Control.Rejected),
            Warnings: [.. remarks[false]],
            Notes: [.. remarks[true]]
        )
        {
            SharedBeta = Beta,
            Replicates = Replicates,
            ReplicateSpread = ReplicateSpread,
            Baseline = Baseline,
            Contrasts = Comparison?.Contrasts ?? [],
            DoseResponses = Comparison?.DoseResponses ?? [],
            Skipped = Skipped,
        };
        return summary with { Answers = Answers.Of(summary) };
    }

    /// <summary>Warnings and notes, the gravest first.</summary>
    private Warning[] Remarks()
    {
        (string, CleaningRecord)[] ofControl = Control is null ? [] : [("control", Control)];
        var ofSamples = Conditions
            .SelectMany(condition => condition.Samples)
            .Select(sample => (sample.Name, sample.Cleaning));
        var ofBeads =
            from beads in Beads
            from note in beads.Calibration.Notes
            select new Warning(note.Code, $"{beads.File}: {note.Message}");
        return
        [
            .. WarningsOfIntake,
            .. Conditions.SelectMany(FitWarnings.Of),
            .. ChainWarnings.OfBeta(Beta, Estimates),
            .. Conditions.SelectMany(condition => ChainWarnings.Of(condition.Design.Name, condition.Chains, Estimates)),
            .. Warnings.OfSamples([.. ofControl, .. ofSamples]),
            .. ofBeads,
            .. NotesOfSize,
            .. Warnings.OfBackground(Conditions, Estimates, hasControl: Control is not null),
            .. Warnings.OfSetting(Units, Conditions.Count),
        ];
    }

    /// <summary>Dark cells that were left to follow the background count as fitted if any condition has them.</summary>
    private ModelSummary ModelAsFitted()
    {
        if (Model.DarkCells != DarkCellsSetting.Auto)
        {
            return Model;
        }

        var hasDarkCells = Conditions.Any(condition =>
            Estimates.ContainsKey(
                QuantityLabel.KeyOf(condition.Design.Name, DerivedQuantity.DarkShare, isShared: false)
            )
        );
        return Model with { DarkCells = hasDarkCells ? DarkCellsSetting.Fitted : DarkCellsSetting.None };
    }
}
