using FlowKin.Engine;
using FlowKin.Fitting;
using FlowKin.Fitting.Contrasts;
using FlowKin.Fitting.Estimates;
using FlowKin.Inference.Diagnostics;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Checks;

/// <summary>A condition's part in the experiment.</summary>
/// <param name="Replicates">Those that are kept apart; 1 where they are pooled, and for a course.</param>
internal sealed record ConditionDesign(string Name, int Replicates, double? Dose, string? Series, bool IsCourse);

/// <summary>Sets the conditions beside the baseline, and along their doses.</summary>
internal sealed record CompareConditions(
    IReadOnlyList<ConditionDesign> Conditions,
    string? Baseline,
    string DoseUnit,
    IReadOnlyList<StoredEstimates> Estimates
) : FitWork, IMakes<StoredComparison>
{
    public override string Stage => "check";

    /// <summary>A course's production is that before the dose acted, so it has no place in a dose response.</summary>
    public static IGrouping<string, ConditionDesign>[] SeriesOf(IReadOnlyList<ConditionDesign> conditions) =>
        [
            .. DoseResponse.InSeries([.. conditions.Where(own => own is { Dose: not null, IsCourse: false })], own =>
                (own.Name, own.Dose!.Value, own.Series)
            ),
        ];

    protected override void Run(TaskContext context, Rng random, Workshop workshop)
    {
        var estimates = Estimates.SelectMany(own => own.Read(context)).ToDictionary();
        var draws = Estimates
            .Select(own => own.Relative(context))
            .SelectMany(
                table => table.Columns,
                (table, column) => (column.Name, Values: table.Shared<double>(column.Name))
            )
            .DistinctBy(own => own.Name)
            .ToDictionary();
        var ofBaseline = estimates
            .Keys.Select(key => QuantityLabel.Split(key, name => Conditions.Any(own => own.Name == name)))
            .Where(own => own.Condition is not null && own.Condition == Baseline);
        var ofSteps = ofBaseline.Select(own => new QuantityLabel(
            own.Name,
            own.Name.Replace('_', ' ').Replace(".", ": ", StringComparison.Ordinal),
            own.Name,
            "",
            IsShare: false,
            IsShared: false,
            IsHeadline: true,
            IsSampled: false
        ));
        QuantityLabel[] labels =
        [
            .. Estimates
                .SelectMany(own => own.Labels(context).Quantities)
                .Where(label => !label.IsShared)
                .Concat(ofSteps)
                .DistinctBy(label => label.Name),
        ];
        Contrast[] contrasts =
        [
            .. from baseline in Conditions.Where(own => own.Name == Baseline)
            from condition in Conditions.Where(own => own != baseline)
            from label in labels
            where
                new[] { condition, baseline }.All(own =>
                    estimates.GetValueOrDefault(label.In(own.Name))?.Identified == true
                )
            select Contrast.Of(
                condition.Name,
                baseline.Name,
                label.Name,
                draws[label.In(condition.Name)],
                draws[label.In(baseline.Name)],
                Math.Min(condition.Replicates, baseline.Replicates)
            ),
        ];

        DosePoint PointOf(ConditionDesign own) =>
            QuantityLabel.KeyOf(own.Name, DerivedQuantity.MeanProduction, isShared: false) is var key
            && estimates[key] is var estimate
                ? new(
                    own.Name,
                    own.Dose!.Value,
                    estimate.Identified ? Interval.Of(draws[key]) : new(estimate.Q05, estimate.Median, estimate.Q95),
                    estimate.Identified
                )
                : null!;
        var (series, seed) = (SeriesOf(Conditions), random.Bits());
        var fits = workshop.Map(series.Length, index =>
            DoseResponse.Fit(
                series[index].Key,
                DerivedQuantity.MeanProduction,
                DoseUnit,
                [.. series[index].Select(PointOf)],
                Rng.ForPiece(seed, index)
            )
        );
        context.WriteJson(
            "comparison",
            new ConditionComparison(
                contrasts,
                [.. fits.Select(own => own.Response)],
                [
                    .. fits.Select(own =>
                        Array.ConvertAll(own.Curve, point => new DosePoint("", point.Dose, point.Value, true))
                    ),
                ],
                labels
            )
        );
    }
}

/// <param name="Curves">For each dose response.</param>
internal sealed record ConditionComparison(
    IReadOnlyList<Contrast> Contrasts,
    IReadOnlyList<DoseResponse> DoseResponses,
    IReadOnlyList<DosePoint[]> Curves,
    IReadOnlyList<QuantityLabel> Labels
);

internal sealed class StoredComparison : TypedInput
{
    public ConditionComparison Read(TaskContext context) => In(context).ReadJson<ConditionComparison>("comparison");
}
