using FlowKin.Configuration;
using FlowKin.Fitting.Comparing;
using FlowKin.Kinetics.Courses;
using FlowKin.Stages.Parameters;
using FlowKin.Summaries;
using static FlowKin.Stages.Tests.Recovery;

namespace FlowKin.Stages.Tests;

public sealed class CourseTests(SharedStore store) : IClassFixture<SharedStore>, IDisposable
{
    private const int Events = 3000;

    private const string Experiment = """
        experiment:
          name: lab
          channels: {fluorescence: FL1-A, size: FSC-A, size_height: FSC-H, granularity: SSC-A}
          xi: 0.0533
          xi_error: 0.02
          control: {files: [blank.fcs]}
          conditions:
            steady: {files: [steady.fcs], doubling_time: 1.5}
            induced:
              doubling_time: 1.5
              changes: production
              samples:
                - {time: 4 h, files: [d.fcs]}
                - {time: -30 min, files: [a.fcs]}
                - {time: 1, files: [b.fcs]}
                - {time: 60 min, files: [b2.fcs]}
                - {time: 2, files: [c.fcs]}
          stand_in:
            events: 3000
            beta: 300000
            sizes: true
            variation: 0.25
            brightness: 0.02
            model: {gene: always-on}
            conditions: {steady: {}, induced: {after: {beta: 1200000, delay: 0.5, response_variation: 0.2}}}
        model: {gene: always-on}
        training: {steps: 400, cells: 2000000}
        mcmc: {chains: 2}

        """;

    private readonly ScratchFolder _folder = new();

    [Theory]
    [InlineData("-0.5", -0.5)]
    [InlineData("29 min", 29 / 60.0)]
    [InlineData("1.5 H", 1.5)]
    [InlineData("90s", 0.025)]
    [InlineData("2 days", 48.0)]
    [InlineData("1,5 h", null)]
    [InlineData("1:30", null)]
    [InlineData("soon", null)]
    public void Times_are_read_as_people_type_them(string time, double? hours) =>
        Assert.Equal(
            hours ?? double.NaN,
            new TimedSampleParameters { Time = time, Files = [] }.Hours() ?? double.NaN,
            1e-12
        );

    [Theory]
    [InlineData("experiment.conditions.induced.doubling_time=null", "needs a growth rate")]
    [InlineData("experiment.conditions.induced.files=x.fcs", "cannot go with samples")]
    [InlineData("experiment.conditions.induced.changes=[auto, loss]", "not both")]
    [InlineData("experiment.conditions.induced.changes=activation", "gene lacks")]
    [InlineData("experiment.conditions.steady.changes=loss", "needs samples")]
    [InlineData("experiment.conditions.steady.files=[]", "needs files")]
    [InlineData("experiment.conditions.induced.samples=[{time: noon, files: a.fcs}]", "is no time")]
    [InlineData("experiment.conditions.induced.samples=[{time: 1, washout: no, files: a.fcs}]", "'no' is no time")]
    [InlineData("experiment.conditions.induced.samples=[{time: 1, washout: -1 d, files: a.fcs}]", "'-1 d' is before")]
    [InlineData("experiment.conditions.steady.washout=2", "washout")]
    [InlineData("experiment.conditions.induced.samples=[{time: 1, files: a.fcs}]", "at least two times")]
    [InlineData("experiment.conditions.induced.samples=[{time: 0, files: a.fcs}, {time: 1, files: a.fcs}]", "twice")]
    public void A_course_that_makes_no_sense_is_refused(string setting, string reason) =>
        Assert.Contains(
            reason,
            Assert.Throws<ParameterException>(() => Run(setting)).Message,
            StringComparison.Ordinal
        );

    [Fact]
    [Trait("Suite", "Full")]
    public void A_course_beside_a_steady_condition_gives_its_change_and_its_delay()
    {
        // Wells may differ in their rates, so only a sample from within the delay bounds it from below.
        var run = Run(
            "experiment.conditions.induced.samples=[{time: 4 h, files: d.fcs}, {time: -30 min, files: a.fcs}, "
                + "{time: 0.5, files: e.fcs}, {time: 1, files: b.fcs}, {time: 60 min, files: b2.fcs}, "
                + "{time: 2, files: c.fcs}]"
        );

        var (summary, course) = (run.Summary, run.Summary.Conditions["induced"]);
        Assert.Equal([Change.Production], course.Changed);
        Assert.Equal([-0.5, 0.5, 1, 1, 2, 4], course.Samples!.Select(sample => sample.Time));
        AssertRecovered(summary, OfShape(Events), ("induced.delay", 0.5));
        AssertRecovered(
            summary,
            OfMean(Events),
            ("induced.fold_change", 4),
            ("induced.after.mean_production", 1.2e6),
            ("steady.mean_production", 3e5)
        );
        Assert.Contains(summary.Answers, answer =>
            answer.StartsWith("induced: Production rose", StringComparison.Ordinal)
        );
        Assert.Empty(
            summary.Parameters.Keys.Except(run.Result.ReadTable("posterior").Columns.Select(column => column.Name))
        );
        Assert.Empty(
            new[] { "figures/ridgeline.svg", "figures/quantiles.svg", "figures/answer.svg" }.Except(run.Result.Files)
        );
        Assert.Empty(
            Run("experiment.stand_in.conditions.induced.after=null", "mcmc.samples=200")
                .Summary.Conditions["induced"]
                .Changed!
        );
    }

    [Theory]
    [InlineData("model.size=cycle")]
    [InlineData("model.likelihood=flow")]
    public void A_flow_serves_neither_a_washout_nor_a_third_state_nor_a_fitted_background(string flow)
    {
        const string Washed =
            "experiment.conditions.induced.samples=[{time: 0, files: a.fcs}, {time: 2, washout: 1, files: b.fcs}]";

        Assert.All([Washed, "model.gene=three-state", "model.background=fitted"], setting =>
            Assert.Contains(
                "the exact law",
                Assert.Throws<ParameterException>(() => Run(flow, setting)).Message,
                StringComparison.Ordinal
            )
        );
    }

    [Theory]
    [InlineData("model.size=auto", false)]
    [InlineData("model={gene: leaky, size: scatter}", false)]
    [InlineData("model.size=cycle", true)]
    [InlineData("model.likelihood=flow", true)]
    public void A_course_trains_only_where_a_flow_is_named(string setting, bool trains)
    {
        var tasks = Pipeline.Load(_folder.Write("params.yaml", Experiment), [setting]).Graph.Tasks;

        Assert.Equal(trains, tasks.Any(task => task.Work.Stage == "train"));
    }

    [Fact]
    [Trait("Suite", "Full")]
    public void Under_the_cell_cycle_a_flow_finds_the_same_change()
    {
        var summary = Run("model.size=cycle").Summary;

        Assert.Equal([Change.Production], summary.Conditions["induced"].Changed);
        Assert.Equal(LikelihoodChoice.Flow, summary.Conditions["induced"].Likelihood);
        AssertRecovered(summary, OfMean(Events), ("induced.fold_change", 4));
    }

    [Fact]
    [Trait("Suite", "Full")]
    public void The_error_of_xi_cancels_between_a_course_and_a_steady_baseline()
    {
        var summary = Run("experiment.baseline=steady", "experiment.xi_error=0.3").Summary;

        // Both start at one production. The error of ξ alone spans a factor of 2.7.
        var amount = summary.Parameters["induced.mean_production"];
        var ratio = summary.Contrasts.Single(contrast => contrast.Quantity == "mean_production");
        Assert.InRange(amount.Q95 / amount.Q05, 2.4, 3.1);
        AssertNear(expected: 1, ratio.Q05, OfMean(Events));
        AssertNear(expected: 1, ratio.Q95, OfMean(Events));
    }

    [Fact]
    [Trait("Suite", "Full")]
    public void A_course_that_starts_like_the_control_says_so_and_claims_no_fold_change()
    {
        var summary = Run("experiment.stand_in.conditions.induced.beta=10", "mcmc.samples=200").Summary;

        var warning = Assert.Single(summary.Warnings, warning => warning.Code == "like-control");
        Assert.StartsWith("induced: its first sample", warning.Message, StringComparison.Ordinal);
        Assert.False(summary.Parameters["induced.mean_production"].Identified);
        Assert.False(summary.Parameters["induced.fold_change"].Identified);
    }

    [Fact]
    public void Without_a_control_autofluorescence_is_signal_and_nothing_needs_one()
    {
        var summary = Steady(
            "experiment.control=null",
            "experiment.stand_in.conditions.gene={lambda_act: 3, lambda_ina: 4.5}"
        );

        // The stand-in's autofluorescence has a mean of 1,500.
        Assert.Equal((null, null), (summary.Control, summary.Conditions["gene"].Inheritance));
        Assert.Contains(summary.Warnings, warning => warning.Code == "no-control");
        AssertRecovered(
            summary,
            OfMean(SwitchingTests.Events),
            ("gene.mean_production", (6e5 * 0.4) + (1500 / 0.0533 * Math.Log(2)))
        );
    }

    [Fact]
    public void An_unstable_reporters_production_is_recovered_only_if_its_half_life_is_given()
    {
        string[] unstable = ["experiment.conditions.gene.doubling_time=1", "experiment.stand_in.model.half_life=1"];

        var (given, ignored) = (Steady([.. unstable, "model.half_life=1"]), Steady(unstable));

        AssertRecovered(given, OfMean(SwitchingTests.Events), ("gene.mean_production", 2.4e5));
        AssertRecovered(given, OfShape(SwitchingTests.Events), ("gene.lambda_act", 0.4));
        Assert.Equal(
            0.5,
            ignored.Parameters["gene.mean_production"].Median / given.Parameters["gene.mean_production"].Median,
            0.03
        );
    }

    [Fact]
    [Trait("Suite", "Full")]
    public void A_small_study_of_courses_finds_a_change_of_activation()
    {
        _folder.Write("params.yaml", Experiment);
        var pipeline = Pipeline.Load(
            _folder.PathOf("params.yaml"),
            ["calibration={datasets: 10, cells: [500], switching_experiments: 0, course_experiments: 1}"],
            [Pipeline.CalibrationStage]
        );

        var study = Finished
            .Run(pipeline, _folder.PathOf("out"), [Pipeline.CalibrationStage])["calibrate/lab-calibration"]
            .ReadJson<CalibrationSummary>("calibration")
            .Courses!;

        Assert.Equal(new(1, 1), study.Right);
        Assert.InRange(study.All.Intervals.Share!.Value, 0.5, 1);
    }

    [RealDataFact]
    [Trait("Suite", "Thorough")]
    public void Auxin_destroys_the_degron_and_the_solvent_does_not()
    {
        var summary = ExampleTests.Example("yeast-auxin-degron", seed: 1);

        var (auxin, solvent, loss) = (
            summary.Conditions["auxin"],
            summary.Conditions["solvent"],
            summary.Parameters["auxin.after.loss_rate"].Median
        );
        Assert.Equal([Change.Loss], auxin.Changed);
        Assert.InRange(loss, 0.35, 0.8);
        Assert.InRange(auxin.Ks, 0, 0.04);
        Assert.Equal(SwitchingVerdict.NotNeeded, solvent.Switching);
        Assert.InRange(summary.Parameters.GetValueOrDefault("solvent.after.loss_rate")?.Median ?? 0, 0, loss / 3);
    }

    [RealDataFact]
    [Trait("Suite", "Thorough")]
    public void Krab_silences_cells_one_by_one_and_some_stay_silent()
    {
        var lines = File.ReadLines(Checkout.PathOf("examples/cho-silencing.yaml"));
        var krabAlone = string.Join('\n', lines.TakeWhile(line => line != "    EED:"));

        var summary = store.Run(krabAlone, [$"experiment.data={RealData.PathOf("cho-silencing")}"]).Summary;

        var krab = summary.Conditions["KRAB"];
        double PerDay(string rate) => 24 * summary.Parameters[$"KRAB.{rate}"].Median;
        Assert.Equal((SwitchingVerdict.Needed, MemoryVerdict.Needed), (krab.Switching, krab.Memory));
        Assert.Equal([Change.Inactivation], krab.Changed);
        Assert.InRange(PerDay("lambda_act"), 0.25, 0.9);
        Assert.InRange(PerDay("after.lambda_lock"), 0.05, 0.25);
        Assert.InRange(24 * summary.Parameters["KRAB.after.lambda_ina"].Q05, 3, double.MaxValue);
        Assert.InRange(krab.Ks, 0, 0.05);
        Assert.InRange(
            krab.Samples!.Average(sample => Math.Abs((sample.BrightShare - sample.FittedBrightShare)!.Value)),
            0,
            0.04
        );
    }

    public void Dispose() => _folder.Dispose();

    private Summary Steady(params string[] overrides) =>
        store.Run(SwitchingTests.Experiment, ["mcmc.chains=2", .. overrides]).Summary;

    private Finished Run(params string[] overrides) => store.Run(Experiment, overrides);
}
