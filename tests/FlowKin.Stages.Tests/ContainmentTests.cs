using FlowKin.Fitting.Checking;
using FlowKin.Fitting.Combining;
using FlowKin.Fitting.Comparing;
using FlowKin.Fitting.Contrasts;
using FlowKin.Fitting.Estimates;
using FlowKin.Kinetics.Synthetic;
using FlowKin.Numerics;
using FlowKin.Reporting.Pages;
using FlowKin.Summaries;

namespace FlowKin.Stages.Tests;

/// <summary>What goes wrong in one condition costs only that condition.</summary>
public sealed class ContainmentTests : IDisposable
{
    private const string NotFinite = @"\b(NaN|Infinity)\b|∞";

    private static readonly ChainVerdict Settled = new(
        Unsettled: [],
        Untested: [],
        LowestAcceptance: 0.3,
        HighestAcceptance: 0.4
    );

    private readonly Lab _lab = Lab.AlreadyRun();

    [Fact]
    public void Dim_debris_with_a_few_bright_cells_gets_a_report_and_leaves_its_neighbour_its_answer()
    {
        var random = new Rng(5);
        double Reading() =>
            random.Below(50) == 0 ? 1e5 * Math.Exp(random.Normal(0, 0.3)) : 40 * Math.Exp(random.Normal(0, 0.5));
        double[] Readings(int count) => [.. Enumerable.Range(0, count).Select(_ => Reading())];
        _lab.Write("fast.fcs", StandInEvents.OfCells(Lab.Events, Readings, random));

        var run = _lab.Run();

        var summary = run.Summary;
        Assert.Equal(SwitchingVerdict.NoModelFits, summary.Conditions["fast"].Switching);
        Assert.Contains(summary.Warnings, warning =>
            warning is { Code: "poor-fit" or "fit-failed", Condition: "fast" }
        );
        Assert.DoesNotContain(summary.Quantities, quantity => summary.Of("fast", quantity.Name).Identified);
        Assert.Contains("report.html", run.Result.Files);
        Assert.DoesNotMatch(NotFinite, File.ReadAllText(run.Result.PathOf("summary.json")));

        Assert.Equal(SwitchingVerdict.Needed, summary.Conditions["slow"].Switching);
        Assert.Empty(run.Ran.Intersect(["compare/lab/slow", "mcmc/lab/slow", "check/lab/slow"]));
        Recovery.AssertRecovered(summary, Recovery.OfMean(Lab.Events), ("slow.mean_production", 2e5 * 0.375));
        Recovery.AssertRecovered(summary, Recovery.OfShape(Lab.Events), ("slow.f_active", 0.375), ("beta", 2e5));
    }

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(true, true)]
    public void A_failed_calculation_is_reported_in_plain_words_and_finite_numbers(bool isCourse, bool isAlone)
    {
        var run = _lab.Run();
        var good = SlowUnderTheName(run, "good");
        var failed = good with
        {
            Design = good.Design with { Name = "broken", IsCourse = isCourse },
            Check = ConditionCheck.Failed("Matrix must be positive definite."),
            Chains = null,
        };

        var summary = RecordOf(run, isAlone ? [failed] : [failed, good]).ToSummary();

        var warning = Assert.Single(summary.Warnings, warning => warning.Condition == "broken");
        Assert.Equal("fit-failed", warning.Code);
        Assert.Contains("Matrix must be positive definite", warning.Message, StringComparison.Ordinal);
        Assert.Contains(summary.Answers, answer =>
            answer.StartsWith("broken: The calculation failed", StringComparison.Ordinal)
        );
        Assert.Equal(Trust.None, Findings.Of(summary, "broken").Trust);
        Assert.All(summary.Conditions.Keys.Except(["broken"]), name =>
            Assert.Equal(Trust.Full, Findings.Of(summary, name).Trust)
        );

        var provenance = run.Result.ReadJson<Provenance>("provenance");
        var page = new ReportPage(summary, provenance, new Dictionary<string, Block>()).Titled("lab").ToHtml();
        Assert.Contains("the calculation failed", page, StringComparison.Ordinal);
        string[] texts =
        [
            page,
            JsonOf(summary),
            TidyTables.Estimates(summary).ToCsv(),
            ExperimentOverview.Of("lab", summary).Table.ToCsv(),
        ];
        Assert.All(texts, text => Assert.DoesNotMatch(NotFinite, text));
    }

    [Fact]
    public void Chains_that_have_not_converged_mark_no_other_condition_whatever_its_name()
    {
        var run = _lab.Run();
        var unsettled = SlowUnderTheName(run, "dose_0.5") with
        {
            Chains = Settled with { Unsettled = ["dose_0.5.lambda_act"], LowestAcceptance = 0.001 },
        };

        var summary = RecordOf(run, [SlowUnderTheName(run, "dose_0"), unsettled]).ToSummary();

        var warnings = summary.Warnings.Where(warning => warning.Code == "not-converged");
        Assert.Equal(["dose_0.5"], warnings.Select(warning => warning.Condition).Distinct());
        Assert.Equal([true, false], summary.Conditions.Values.Select(condition => condition.Converged));
        Assert.Equal(Trust.Full, Findings.Of(summary, "dose_0").Trust);
        Assert.Equal(Trust.None, Findings.Of(summary, "dose_0.5").Trust);
    }

    public void Dispose() => _lab.Dispose();

    /// <summary>The writer's defaults refuse a number that is not finite.</summary>
    private static string JsonOf(Summary summary) => System.Text.Json.JsonSerializer.Serialize(summary);

    private static ConditionRecord SlowUnderTheName(Finished run, string name)
    {
        var slow = run.Summary.Conditions["slow"];
        var cleaning = new CleaningRecord(slow.Events, slow.Kept, slow.Rejected, slow.Mean, Saturated: 0, Warnings: []);
        return new ConditionRecord(
            new ConditionDesign(name, Replicates: 1, Dose: null, Series: null, IsCourse: false),
            run["check/lab/slow"].ReadJson<ConditionCheck>("check"),
            [new SampleRecord(name, cleaning, LoadReadings: () => [slow.Mean], LoadSizes: () => null)]
        )
        {
            Chains = Settled,
        };
    }

    /// <summary>Each condition takes the slow gene's numbers, of which one that failed claims none.</summary>
    private static ExperimentRecord RecordOf(Finished run, ConditionRecord[] conditions)
    {
        var summary = run.Summary;
        var estimates = new Dictionary<string, Estimate> { ["beta"] = summary.Parameters["beta"].Undetermined() };
        foreach (var condition in conditions)
        {
            foreach (var quantity in summary.Quantities)
            {
                var estimate = summary.Of("slow", quantity.Name);
                var hasFailed = condition.Check.Verdict.Failure is not null;
                estimates[quantity.In(condition.Design.Name)] = hasFailed ? estimate.Undetermined() : estimate;
            }
        }

        return new ExperimentRecord
        {
            Synthetic = true,
            Model = summary.Model,
            Units = new Units(PerHour: false, Calibrated: true),
            Xi = Lab.Xi,
            Conditions = conditions,
            Estimates = estimates,
            Labels = run["check/lab"].ReadJson<ModelLabels>("labels"),
            Beta = new BetaSharing(Conditions: [], Agree: null, Shared: false),
        };
    }
}
