using FlowKin.Engine.Formats;
using FlowKin.Fitting.Comparing;
using FlowKin.Fitting.Courses;
using FlowKin.Fitting.Estimates;
using FlowKin.Kinetics;
using FlowKin.Kinetics.Courses;
using FlowKin.Kinetics.Synthetic;
using FlowKin.Stages.Calibration;
using FlowKin.Summaries;

namespace FlowKin.Stages.Tests;

/// <summary>The studies of courses with wash-outs, and of tubes with two peaks.</summary>
public sealed class VerdictStudyTests : IDisposable
{
    /// <summary>A calibration fits no course of the experiment itself, so this runs only what is asked for.</summary>
    private const string Experiment = """
        experiment:
          name: lab
          channels: {fluorescence: FL1-A}
          conditions:
            gene: {doubling_time: 18, samples: [{time: 0, files: [a.fcs]}, {time: 9, files: [b.fcs]}]}
          stand_in: {beta: 1000, conditions: {gene: {lambda_act: 1, lambda_ina: 1, sigma: 0.2}}}
        calibration: {datasets: 10, course_experiments: 0}

        """;

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    // So few can show only that a verdict is sometimes right. docs/calibration.md has the whole studies.
    [Fact]
    [Trait("Suite", "Full")]
    public void A_small_study_of_washouts_finds_switching_and_memory_and_its_intervals_hold()
    {
        var study = Run("calibration.washout_experiments=4").Washouts!;

        Assert.InRange(study.Found.Count, 1, 2);
        Assert.InRange(study.FalseAlarms.Count, 0, 1);
        Assert.Equal(new Tally(Count: 1, Of: 1), study.MemoryFound);
        Assert.InRange(study.All.Identified.Share!.Value, 0.25, 1);
        Chance.HasShareOfAtLeast(study.All.Intervals.Count, study.All.Intervals.Of, SwitchingStudy.LeastTrue);
    }

    [Fact]
    [Trait("Suite", "Full")]
    public void A_small_study_of_two_peaks_tells_switching_from_two_strains_and_its_intervals_hold()
    {
        var study = Run("calibration.two_peak_experiments=6").TwoPeaks!;

        Assert.InRange(study.Found.Count, 1, 3);
        Assert.InRange(study.FalseAlarms.Count, 0, 1);
        Chance.HasShareOfAtLeast(study.All.Intervals.Count, study.All.Intervals.Of, SwitchingStudy.LeastTrue);
    }

    [Theory]
    [InlineData("null", 0)]
    [InlineData("0", 0)]
    [InlineData("4", 5)]
    public void Unset_the_studies_run_only_beside_a_washout(string washout, int courses)
    {
        var text = Experiment.Replace("time: 9,", $"time: 9, washout: {washout},", StringComparison.Ordinal);
        var tasks = Pipeline.Load(_folder.Write("params.yaml", text), [], [Pipeline.CalibrationStage]).Graph.Tasks;

        Assert.Equal(courses, tasks.Count(task => task.Work is JudgeWashout));
        Assert.DoesNotContain(tasks, task => task.Work is JudgeTwoPeaks);
    }

    [Theory]
    [InlineData(17, 1, 16, 1, true)]
    [InlineData(16, 1, 16, 1, false)]
    [InlineData(17, 2, 16, 1, false)]
    [InlineData(17, 1, 15, 1, false)]
    [InlineData(17, 1, 16, 2, false)]
    public void Twenty_courses_of_each_kind_are_judged_by_the_stated_limits(
        int found,
        int falseAlarms,
        int memoryFound,
        int falseMemory,
        bool passes
    )
    {
        JudgedWashout[] courses =
        [
            .. Twenty(WashoutKind.Memory, needed: found, withMemory: memoryFound),
            .. Twenty(WashoutKind.Reversible, needed: found, withMemory: falseMemory),
            .. Twenty(WashoutKind.Graded, needed: falseAlarms, withMemory: 0),
            .. Twenty(WashoutKind.TwoStrains, needed: falseAlarms, withMemory: 0),
        ];
        var summary = CalibrationSummary.Of([], [], [], [], courses, []);

        Assert.Equal(passes, summary.Washouts!.Passes);
        Assert.Equal(
            !passes,
            CalibrationPage.Of(summary, []).ToHtml().Contains("study fails", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData(true, 2 * 900 / 18.0)]
    [InlineData(false, 0.5 * 2 * 900 / 18.0)]
    public void A_courses_truths_are_per_hour_and_without_beads_in_instrument_units(bool hasControl, double beta)
    {
        var before = new CellKinetics(Production: 900, new Switching(0.36, 0.04), default);
        var after = before with { Switching = new Switching(0.36, 3), Locking = new Locking(0, FromSilent: 0.18) };
        var truth = new WashoutTruth(
            WashoutKind.Memory,
            new StandInWell(new Response(before, after, Variation: 0), default, StandInCells.Alike, Xi: 0.5),
            new Delays(OfTreatment: 3, OfWashout: 7),
            CycleHours: 18,
            hasControl,
            new GatedVolumes([1, 3, 50], ["kept", "kept", "doublet"]),
            Locked:
            [
                [0, 0],
                [0, 1],
            ]
        );
        var estimates = new Dictionary<string, Estimate> { ["gene.after.lambda_lock"] = Between(0.009, 0.011) };

        var judged = truth.Judge("course", new GivenAnswer("gene", Verdict.Failed("not fitted"), estimates));

        Assert.Equal(beta, judged.Truths["beta"], precision: 9);
        Assert.Equal((3, 7, 0.5), (judged.Truths["delay"], judged.Truths["washout_delay"], judged.LockedShare));
        Assert.DoesNotContain("fold_change", judged.Truths.Keys);
        Assert.True(judged.Claims.Single().Covers());
    }

    [Fact]
    public void A_calibration_from_before_these_studies_still_opens()
    {
        const string Released =
            """{"format": 1, "synthetic": true, "studies": [], "switching": null, "courses": null}""";
        var summary = JsonFormat.Read<CalibrationSummary>(_folder.Write("calibration.json", Released));

        Assert.Null(summary.Washouts);
        Assert.Single(CalibrationOverview.Of(summary).Lead);
    }

    private static Estimate Between(double low, double high) =>
        new((low + high) / 2, low, high, Rhat: 1, Ess: 1000, Identified: true, Unit: "", 1, 0, null, null);

    private static IEnumerable<JudgedWashout> Twenty(WashoutKind kind, int needed, int withMemory)
    {
        for (var index = 0; index < 20; index++)
        {
            var verdict = StatedVerdict.Of(Verdict.Failed("not fitted")) with
            {
                Switching = index < needed ? SwitchingVerdict.Needed : SwitchingVerdict.NotNeeded,
                Memory = index < withMemory ? MemoryVerdict.Needed : null,
            };
            yield return new JudgedWashout(
                "course",
                kind,
                HasControl: true,
                RateSpread: 0,
                SecondStrain: null,
                LockedShare: kind == WashoutKind.Memory ? 0.3 : 0,
                Truths: new Dictionary<string, double>(),
                verdict,
                Claims: [new JudgedClaim("delay", Truth: 2, Between(1, 3))]
            );
        }
    }

    private CalibrationSummary Run(string setting)
    {
        string[] stages = [Pipeline.CalibrationStage];
        var pipeline = Pipeline.Load(_folder.Write("params.yaml", Experiment), [setting], stages);
        var finished = Finished.Run(pipeline, _folder.PathOf("out"), stages);
        return finished["calibrate/lab-calibration"].ReadJson<CalibrationSummary>("calibration");
    }
}
