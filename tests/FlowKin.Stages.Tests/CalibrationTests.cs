using FlowKin.Fitting.Comparing;
using FlowKin.Fitting.Estimates;
using FlowKin.Inference.Diagnostics;
using FlowKin.Kinetics.Synthetic;
using FlowKin.Summaries;

namespace FlowKin.Stages.Tests;

public class CalibrationTests
{
    private static readonly string[] Small = ["calibration.datasets=30", "calibration.cells=[8192]"];

    [Theory]
    [InlineData(180, 180, true)]
    [InlineData(166, 190, true)]
    [InlineData(165, 190, false)]
    [InlineData(172, 172, false)]
    [InlineData(194, 194, false)]
    public void Two_hundred_data_sets_are_judged_by_the_stated_limits(int first, int second, bool calibrated)
    {
        var outcomes =
            from covered in new[] { first, second }.Index()
            from dataset in Enumerable.Range(0, 200)
            select new Outcome(
                "study",
                100,
                dataset,
                $"{covered.Index}",
                dataset < covered.Item ? 2 : 9,
                0.5,
                new Interval(1, 2, 3)
            );
        Assert.Equal(calibrated, StudyCoverage.Of(outcomes).Single().Calibrated);
    }

    [Theory]
    [InlineData(10)]
    [InlineData(72)]
    public void Intervals_that_never_miss_are_not_calibrated_however_few(int datasets) =>
        Assert.Equal(
            CoverageVerdict.TooWide,
            StudyCoverage
                .Of(
                    Enumerable
                        .Range(0, datasets)
                        .Select(dataset => new Outcome("study", 100, dataset, "a", 2, 0.5, new Interval(1, 2, 3)))
                )
                .Single()
                .Verdict
        );

    [Fact]
    [Trait("Suite", "Full")]
    public void A_small_study_of_the_yeast_experiment_and_of_model_3_is_calibrated() =>
        Assert.Equal(
            [true, true],
            Study("calibration.training={steps: 1000, cells: 8000000}").Select(study => study.Calibrated)
        );

    [Fact]
    [Trait("Suite", "Full")]
    public void An_undertrained_flow_fails() =>
        Assert.Equal(
            [false, false],
            Study(
                    "calibration.training={steps: 20, cells: 100000}",
                    "calibration.widen=false",
                    "calibration.datasets=10"
                )
                .Select(study => study.Calibrated)
        );

    // Of so few, these limits leave room for chance. docs/calibration.md has the whole study.
    [Fact]
    [Trait("Suite", "Full")]
    public void Claims_about_cells_with_sizes_and_lasting_differences_hold_and_under_the_papers_model_do_not()
    {
        using var folder = new ScratchFolder();
        folder.Write("params.yaml", SwitchingTests.Experiment);
        SwitchingStudy Switching(params string[] overrides) =>
            Finished
                .Run(
                    Pipeline.Load(
                        folder.PathOf("params.yaml"),
                        ["calibration={datasets: 10, cells: [500], switching_experiments: 12}", .. overrides],
                        [Pipeline.CalibrationStage]
                    ),
                    folder.PathOf("out"),
                    [Pipeline.CalibrationStage]
                )["calibrate/lab-calibration"]
                .ReadJson<CalibrationSummary>("calibration")
                .Switching!;

        var (settled, paper) = (Switching(), Switching("model={size: cycle, variation: none}"));

        Assert.InRange(settled.All.Intervals.Share!.Value, 0.75, 1);
        Assert.InRange(settled.All.Identified.Share!.Value, 0.25, 1);
        Assert.InRange(settled.Needed[GeneKind.AlwaysOn].Count, 0, 1);
        Assert.InRange(settled.Needed[GeneKind.Slow].Count, 1, 4);
        Assert.False(paper.Passes);
        Assert.InRange(paper.All.Intervals.Share!.Value, 0, 0.6);
    }

    [Fact]
    public void A_study_that_claims_nothing_does_not_pass() =>
        Assert.False(
            SwitchingStudy
                .Of([
                    new(
                        GeneKind.AlwaysOn,
                        Kinetics.Switching.AlwaysOn,
                        StandInCells.Alike,
                        SwitchingVerdict.NotNeeded,
                        0,
                        []
                    ),
                ])
                .Passes
        );

    private static IEnumerable<StudyCoverage> Study(params string[] overrides)
    {
        var pipeline = Pipeline.Load(
            Checkout.PathOf("params.yaml"),
            [.. Small, "calibration.forward_experiments=0", .. overrides],
            [Pipeline.CalibrationStage]
        );
        return Finished
            .Run(pipeline, Checkout.PathOf("artifacts"), [Pipeline.CalibrationStage])["calibrate/glc3-calibration"]
            .ReadJson<CalibrationSummary>("calibration")
            .Studies;
    }
}
