using System.Text.Json.Nodes;
using FlowKin.Fitting;
using FlowKin.Fitting.Checking;
using FlowKin.Fitting.Combining;
using FlowKin.Fitting.Comparing;
using FlowKin.Fitting.Contrasts;
using FlowKin.Fitting.Courses;
using FlowKin.Fitting.Estimates;
using FlowKin.Fitting.Laws;
using FlowKin.Inference.Diagnostics;
using FlowKin.Kinetics.Courses;
using FlowKin.Kinetics.Models;
using FlowKin.Summaries;

namespace FlowKin.Stages.Tests;

/// <summary>What a fit of a pulse and a wash-out might leave behind, written down without any fit.</summary>
internal sealed class SyntheticCourse
{
    public const string Name = "+dox";

    private static readonly (double Hour, double Washout)[] Histories = [(0, 0), (48, 48), (168, 0), (168, 48)];

    public SwitchingVerdict Switching { get; init; } = SwitchingVerdict.Needed;

    public MemoryVerdict? Memory { get; init; } = MemoryVerdict.Needed;

    public string Model { get; init; } = "two-state";

    public bool Locks { get; init; } = true;

    public FittedBackground? Background { get; init; }

    public double[] Distances { get; init; } = [0.01, 0.01, 0.01, 0.01];

    /// <summary>Per hour, and in hours.</summary>
    public Dictionary<string, Estimate> Estimates { get; } =
        new()
        {
            ["mean_production"] = Known(1000),
            ["lambda_act"] = Known(0.5 / 24),
            ["lambda_ina"] = Known(0.001).Undetermined(),
            ["after.lambda_ina"] = Known(1).Undetermined() with { LowerBound = 3 / 24.0 },
            ["lambda_lock"] = Known(1e-4).Undetermined() with { UpperBound = 0.01 / 24 },
            ["after.lambda_lock"] = Known(0.1 / 24),
            ["delay"] = Known(10),
            ["washout_delay"] = Known(48),
        };

    public static Estimate Known(double median) =>
        new(median, 0.8 * median, 1.2 * median, Rhat: 1, Ess: 1000, Identified: true, Unit: "", 1, 0, null, null);

    /// <summary>Each sample has four cells, which read 10, 100, 1,000 and 10,000 and are of size 2.</summary>
    public ConditionRecord Record()
    {
        var cleaning = new CleaningRecord(4, 4, new Dictionary<string, int>(), Mean: 1, Saturated: 0, Warnings: []);
        var samples = Histories.Select(history => new SampleRecord(
            Name,
            cleaning,
            () => [10, 100, 1e3, 1e4],
            () => [2, 2, 2, 2]
        )
        {
            Hour = history.Hour,
            Washout = history.Washout,
        });
        return new ConditionRecord(new ConditionDesign(Name, 1, null, null, IsCourse: true), Check(), [.. samples])
        {
            Chains = new ChainVerdict(Unsettled: [], Untested: [], LowestAcceptance: 0.3, HighestAcceptance: 0.3),
            Simulated = [.. Histories.Select(_ => new double[] { 1, 2, 3, 30, 3000 })],
        };
    }

    public Dictionary<string, Estimate> Parameters() =>
        Estimates.ToDictionary(entry => $"{Name}.{entry.Key}", entry => entry.Value);

    public Summary Summary(bool hasControl = false)
    {
        var record = Record();
        var variation = JsonValue.Create(ModelSummary.FittedVariation);
        var experiment = new ExperimentRecord
        {
            Synthetic = true,
            Model = new("two-state", LikelihoodChoice.Exact, Sizing.Scatter, variation, DarkCellsSetting.None, null),
            Units = new Units(PerHour: true, Calibrated: false),
            Control = hasControl ? record.Samples[0].Cleaning : null,
            Conditions = [record],
            Estimates = Parameters(),
            Labels = new ModelLabels("", [QuantityLabel.Plain(DerivedQuantity.ActiveFraction)], []),
            Beta = new BetaSharing(Conditions: [], Agree: null, Shared: false),
        };
        return experiment.ToSummary();
    }

    private ConditionCheck Check()
    {
        var candidate = new Candidate(Model, IsRival: false, [Change.Inactivation]) { Background = Background };
        Distance[] distances = [.. Distances.Select(ks => new Distance(ks, Allowed: 0.01))];
        var fit = new Fit(candidate, 100, 100, Dispersion: 1, distances, ActiveFraction: 0.5, Peaks: []);
        var verdict = new Verdict(Switching, [fit], [0], [0], Chosen: 0, Alternatives: [], Contenders: [0])
        {
            Memory = Memory,
        };

        var active = new Interval(0.1, 0.2, 0.3);
        var locked = new Interval(0.4, 0.5, 0.6);
        var checks = Histories.Zip(Distances, (history, ks) =>
            new SampleCheck(history.Hour, ks, 1, 0, 0, 0) { ActiveShare = active, LockedShare = Locks ? locked : null }
        );
        return new ConditionCheck(verdict, [.. checks], Widening.None, new LawError(), Acceptances: [])
        {
            Shares = [new SharePath(Washout: 48, Hours: [0, 168], [active, active], Locks ? [locked, locked] : null)],
            TopOfBackground = 50,
        };
    }
}
