using FlowKin.Engine;
using FlowKin.Fitting.Estimates;
using FlowKin.Kinetics.Models;
using FlowKin.Stages.Checks;
using FlowKin.Stages.Courses;
using FlowKin.Stages.Figures;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Planning;
using FlowKin.Stages.Stored;
using FlowKin.Summaries;

namespace FlowKin.Stages.Reports;

/// <param name="Origins">Null without a control.</param>
internal sealed record ConditionResults(Named<StoredSample> Sample, StoredCheck Check, StoredOrigins? Origins)
{
    public ConditionSummary Load(TaskContext context, SizeSummary? size)
    {
        var (cleaning, check) = (Sample.Stored.Cleaning(context), Check.Read(context));
        var best = check.Comparison.Best();
        return new(
            cleaning.Events,
            cleaning.Kept,
            best.Fit.Ks,
            check.Replicates?.Ks,
            cleaning.Mean,
            cleaning.Rejected,
            check.Verdict,
            check.FlowError,
            check.FlowErrorNoise,
            check.LawError,
            best.Widening,
            check.DimStrays,
            check.BrightStrays,
            Origins?.Read(context),
            check.Comparison.Switching(),
            check.Comparison.Scores(),
            size
        );
    }
}

internal sealed record SteadyResults(StoredEstimates Estimates, IReadOnlyList<ConditionResults> Conditions);

/// <summary>How the conditions stand to each other, and what was left out on the way to them.</summary>
internal sealed record DesignSources(
    IReadOnlyList<ConditionDesign> Conditions,
    ReplicateSetting? Replicates,
    string? Baseline,
    StoredComparison? Comparison,
    IReadOnlyList<Warning> Warnings,
    IReadOnlyList<string> Skipped
);

/// <summary>All that goes into a <see cref="Summary"/>.</summary>
/// <param name="Beads">The experiment's own first.</param>
internal sealed record SummarySources(
    ModelParameters Model,
    SizeSources Size,
    StoredSample? Control,
    SteadyResults? Steady,
    IReadOnlyList<CourseFit> Courses,
    IReadOnlyList<Named<StoredBeads>> Beads,
    Units Units,
    double? Xi,
    double XiError,
    bool Synthetic
)
{
    private const string Shared = "beta";

    public required DesignSources Design { get; init; }

    public Summary Load(TaskContext context)
    {
        var (control, sizes) = (Control?.Cleaning(context), Size.Summaries(context));
        var estimates = new OrderedDictionary<string, Estimate>(AllEstimates().SelectMany(own => own.Read(context)));
        if (Steady is null)
        {
            estimates.Insert(0, Shared, estimates[SharedWithoutSteady()]);
        }

        var conditions = (Steady?.Conditions ?? [])
            .Select(own => (own.Sample.Name, own.Load(context, sizes.GetValueOrDefault(own.Sample.Name))))
            .Concat(
                Courses.Select(own =>
                    (own.Settings.Name, CourseSummary.Of(context, own, sizes.GetValueOrDefault(own.Settings.Name)))
                )
            )
            .ToDictionary();
        var chains = ChainVerdict.Together([.. AllEstimates().Select(own => own.Chains(context))]);
        var warnings = WarningsOf(context, conditions, FitWarnings.OfChains(chains, estimates));
        var fit = Beads.Count > 0 ? Beads[0].Stored.Calibration(context).Fit : null;
        var comparison = Design.Comparison?.Read(context);
        var summary = new Summary(
            Summary.CurrentFormat,
            Synthetic,
            ModelSources.Of(
                Steady is null ? Model with { Likelihood = LikelihoodChoice.Flow } : Model,
                Size.Chosen(context)
            ),
            Units.Time(),
            Units.Amount(),
            fit?.Xi ?? Xi,
            Units.Calibrated ? fit?.LnXiStandardError ?? XiError : null,
            estimates,
            AllEstimates()[0].Labels(context).Quantities,
            chains,
            new OrderedDictionary<string, ConditionSummary>(
                Design.Conditions.Select(own =>
                    KeyValuePair.Create(
                        own.Name,
                        conditions[own.Name] with
                        {
                            Replicates = own.Replicates,
                            Dose = own.Dose,
                        }
                    )
                )
            ),
            control is null ? null : new(control.Events, control.Kept, control.Mean, control.Rejected),
            [.. warnings.Where(warning => !Warnings.IsNote(warning))],
            [.. warnings.Where(Warnings.IsNote)]
        )
        {
            Replicates = Design.Replicates ?? ReplicateSetting.Pooled,
            ReplicateSpread = Steady?.Estimates.Spread(context) ?? [],
            Baseline = Design.Baseline,
            Contrasts = comparison?.Contrasts ?? [],
            DoseResponses = comparison?.DoseResponses ?? [],
            Skipped = Design.Skipped,
        };
        return summary with { Answers = Answers.Of(summary) };
    }

    /// <summary>The steady conditions and each course have independent chains, whose draws stand side by side and whose densities add.</summary>
    public Table Posterior(TaskContext context)
    {
        Table[] parts = [.. AllEstimates().Select(own => own.Posterior(context))];
        var numbered = new Table()
            .Sharing("chain", parts[0].Shared<int>("chain"))
            .Sharing("draw", parts[0].Shared<int>("draw"));
        var start = Steady is null
            ? numbered.Sharing(Shared, parts[0].Shared<double>(SharedWithoutSteady()), Units.Of(Dimension.AmountRate))
            : numbered;
        return parts
            .SelectMany(part =>
                part.Columns.Skip(2)
                    .SkipLast(1)
                    .Select(column => (column.Name, Values: part.Shared<double>(column.Name), column.Unit))
            )
            .Aggregate(start, (table, column) => table.Sharing(column.Name, column.Values, column.Unit))
            .With(
                "log_posterior",
                Enumerable
                    .Range(0, numbered.RowCount)
                    .Select(row => parts.Sum(part => part.Shared<double>("log_posterior")[row])),
                "nats"
            );
    }

    private StoredEstimates[] AllEstimates() =>
        [
            .. Courses
                .Select(StoredEstimates? (course) => course.Estimates)
                .Prepend(Steady?.Estimates)
                .OfType<StoredEstimates>(),
        ];

    /// <summary>Every summary has β. With only courses, it is the first one's.</summary>
    private string SharedWithoutSteady() => QuantityLabel.KeyOf(Courses[0].Settings.Name, Shared, isShared: false);

    private Warning[] WarningsOf(
        TaskContext context,
        Dictionary<string, ConditionSummary> conditions,
        IEnumerable<Warning> ofChains
    )
    {
        var checks = (Steady?.Conditions ?? [])
            .Select(own => (own.Sample.Name, Check: own.Check.Read(context)))
            .ToArray();
        var samples = (Steady?.Conditions ?? [])
            .Select(own => own.Sample)
            .Concat(Courses.SelectMany(course => course.Tubes.Select(tube => tube.Cleaned)));
        return
        [
            .. Design.Warnings,
            .. checks.SelectMany(own =>
                FitWarnings.OfFit(own.Name, own.Check).Select(warning => warning with { Condition = own.Name })
            ),
            .. Courses
                .Select(course => course.Settings.Name)
                .SelectMany(name =>
                    FitWarnings.OfCourse(name, conditions[name]).Select(warning => warning with { Condition = name })
                ),
            .. ofChains,
            .. checks.SelectMany(own =>
                FitWarnings.OfFlow(own.Name, own.Check).Select(warning => warning with { Condition = own.Name })
            ),
            .. Warnings.OfSamples([
                .. (Control is null ? samples : samples.Prepend(new(NamedSample.ControlName, Control))).Select(own =>
                    (own.Name, own.Stored.Cleaning(context))
                ),
            ]),
            .. Beads.SelectMany(own =>
                own.Stored.Calibration(context)
                    .Notes.Select(note => new Warning(note.Code, $"{own.Name}: {note.Message}"))
            ),
            .. Size.Notes(context),
            .. Warnings.OfSetting(Units, conditions.Count, hasControl: Control is not null),
        ];
    }
}
