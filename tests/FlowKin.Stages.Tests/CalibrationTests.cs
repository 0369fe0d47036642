using FlowKin.Fitting.Estimates;
using FlowKin.Inference.Diagnostics;
using FlowKin.Stages.Calibration;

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
        var outcomes = from covered in new[] { first, second }.Index()
                       from dataset in Enumerable.Range(0, 200)
                       select new Outcome("study", 100, dataset, $"{covered.Index}", dataset < covered.Item ? 2 : 9, 0.5, new Interval(1, 2, 3));
        Assert.Equal(calibrated, StudyCoverage.Of(outcomes).Single().Calibrated);
    }

    [Theory]
    [InlineData(10)]
    [InlineData(72)]
    public void Intervals_that_never_miss_are_not_calibrated_however_few(int datasets) => Assert.Equal(
        CoverageVerdict.TooWide, StudyCoverage.Of(Enumerable.Range(0, datasets).Select(dataset => new Outcome("study", 100, dataset, "a", 2, 0.5, new Interval(1, 2, 3)))).Single().Verdict);

    [Fact]
    [Trait("Suite", "Full")]
    public void A_small_study_of_the_yeast_experiment_and_of_model_3_is_calibrated() =>
        Assert.Equal([true, true], Study("calibration.training={steps: 1000, cells: 8000000}").Select(study => study.Calibrated));

    [Fact]
    [Trait("Suite", "Full")]
    public void An_undertrained_flow_fails() =>
        Assert.Equal([false, false], Study("calibration.training={steps: 20, cells: 100000}", "calibration.widen=false", "calibration.datasets=10").Select(study => study.Calibrated));

    private static IEnumerable<StudyCoverage> Study(params string[] overrides)
    {
        var pipeline = Pipeline.Load(Checkout.PathOf("params.yaml"), [.. Small, "calibration.forward_experiments=0", .. overrides], [Pipeline.CalibrationStage]);
        return Finished.Run(pipeline, Checkout.PathOf("artifacts"), [Pipeline.CalibrationStage])["calibrate/glc3-calibration"].ReadJson<CalibrationSummary>("calibration").Studies;
    }
}
