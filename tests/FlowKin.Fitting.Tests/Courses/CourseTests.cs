using FlowKin.Fitting.Checking;
using FlowKin.Fitting.Combining;
using FlowKin.Fitting.Comparing;
using FlowKin.Fitting.Contrasts;
using FlowKin.Fitting.Courses;
using FlowKin.Fitting.Estimates;
using FlowKin.Fitting.Posteriors;
using FlowKin.Kinetics.Courses;
using FlowKin.Kinetics.Models;
using FlowKin.Numerics;
using MathNet.Numerics.Statistics;
using static FlowKin.Fitting.Tests.SyntheticCells;

namespace FlowKin.Fitting.Tests.Courses;

/// <summary>A synthetic course along the whole path, beside a tube that makes half as much.</summary>
public class CourseTests
{
    private const string Cause = "The flow is out of range.";

    private static readonly Course Steady = SteadyCourse(beta: 400, new Rng(seed: 1));
    private static readonly Course Throwing = Steady with
    {
        FlowInTime = (_, _) => throw new ArithmeticException(Cause),
    };
    private static readonly FittedCondition FittedCourse = SyntheticCells.Fit("course", Steady);

    private static readonly FittedCondition FittedTube = SyntheticCells.Fit(
        "tube",
        Course.OfTube(SyntheticCells.Of(AlwaysOn, AlwaysOnAt(beta: 200), new Rng(seed: 2)))
    );

    [Fact]
    public void The_error_of_xi_cancels_in_a_contrast_between_a_course_and_a_tube()
    {
        var combined = Combine([FittedTube, FittedCourse], xiError: 0.3);

        var contrast = ContrastOfMeans(combined);

        Assert.InRange(combined.EstimateOf("course.mean_production").Range().LogSd(), low: 0.27, high: 0.33);
        Assert.Equal(ContrastOfMeans(Combine([FittedTube, FittedCourse])), contrast);
        Assert.InRange(contrast.Q05, low: 1.8, high: 2.2);
        Assert.InRange(contrast.Q95, low: 1.8, high: 2.2);
    }

    [Theory]
    [InlineData(0, "AboveControl")]
    [InlineData(1, "StartsLikeControl")]
    [InlineData(3, "LikeControl")]
    public void A_course_is_held_against_its_control(int faintSamples, string brightness)
    {
        var random = new Rng(seed: 3);
        double[] ControlOf(int sample) =>
            SyntheticCells.Of(AlwaysOn, AlwaysOnAt(sample < faintSamples ? 400 : 1), random).SortedCells;

        var fitted = SyntheticCells.Fit("course", Steady, [ControlOf(0), ControlOf(1), ControlOf(2)]);

        var mean = fitted.Result("mean_production").Estimate;
        Assert.Equal(brightness, fitted.Verdict.Brightness.ToString());
        Assert.Equal(faintSamples == 0, mean.Identified);
        Assert.Equal(faintSamples > 0, mean.UpperBound is not null);
    }

    [Fact]
    public void A_law_that_throws_costs_only_its_condition() => AssertCostsOnlyItself(Throwing);

    [Fact]
    public void A_law_that_gives_no_number_costs_only_its_condition()
    {
        var flow = Steady.FlowInTime!(false, [Change.Production]);
        var layer = flow.Layers[0];
        var broken = flow with { Layers = [layer with { Weights = Array.ConvertAll(layer.Weights, _ => float.NaN) }] };

        AssertCostsOnlyItself(Steady with { FlowInTime = (_, _) => broken });
    }

    [Fact]
    public void A_law_that_first_fails_in_the_chains_or_in_the_check_gives_a_failed_verdict()
    {
        var verdict = FittedCourse.Verdict;
        string? FailureOf(Course course, ConditionDraws draws) =>
            ConditionOutcome
                .Of("course", course, verdict, draws, Checks, Settings, new Rng(seed: 1), Workshop.Serial)
                .Check.Verdict.Failure;

        var sampler = new ConditionSampler(Throwing, verdict, new SamplingSettings(), mayShareBeta: false);
        var failedDraws = sampler.Run(seed: 1, Workshop.Serial);

        Assert.Equal(Cause, FailureOf(Steady, failedDraws));
        Assert.Equal(Cause, FailureOf(Throwing, FittedCourse.LoadDraws()));
    }

    [Fact]
    public void A_request_to_stop_is_no_numerical_failure()
    {
        var stopping = Workshop.Serial with { Report = (_, _) => throw new OperationCanceledException() };

        Assert.Throws<OperationCanceledException>(() => new Comparison(Steady, seed: 1, stopping).Run(controls: null));
    }

    [Fact]
    public void Quantile_paths_stay_level_until_the_delay_and_end_at_the_new_steady_state()
    {
        var model = new CourseModel(AlwaysOn, [Change.Production], new CourseDesign(LastHour: 24));
        double[] threefoldAtHourSix = [.. AlwaysOnAt(beta: 400), Math.Log(3), Math.Log(0.01), Math.Log(6), -3];
        Sample[] samples = [Steady.Samples[0], Steady.Samples[1] with { Hour = 24 }];
        var before = samples[0].Cells.SortedCells;
        var after = SyntheticCells.Of(AlwaysOn, AlwaysOnAt(beta: 1200), new Rng(seed: 4)).SortedCells;
        double[][] posterior = [.. Enumerable.Repeat(threefoldAtHourSix, count: 100)];

        var paths = QuantilePaths.Of(samples, model, posterior, seed: 1, Workshop.Serial)!;

        Assert.Equal(24, paths.Hours[^1]);
        Assert.All(paths.Levels.Zip(paths.Bands), path =>
        {
            var bands = path.Second;
            Assert.Equal(bands[0], bands[5]);
            Assert.True(bands[7].Q05 > bands[0].Q95);
            Assert.Equal(1, bands[0].Median / before.Quantile(path.First), tolerance: 0.03);
            Assert.Equal(1, bands[^1].Median / after.Quantile(path.First), tolerance: 0.03);
        });
    }

    private static void AssertCostsOnlyItself(Course course)
    {
        var broken = SyntheticCells.Fit("broken", course);

        var combined = Combine([broken, FittedTube]);

        Assert.NotNull(broken.Verdict.Failure);
        Assert.All(combined.Results.Where(result => result.Condition == "broken"), result =>
        {
            Assert.False(result.Estimate.Identified || result.Estimate.HasBound());
            Assert.True(double.IsFinite(result.Estimate.Median + result.Estimate.Rhat + result.Estimate.Ess));
        });
        Assert.Equal(FittedTube.Result("mean_production").Estimate, combined.EstimateOf("tube.mean_production"));
        Assert.True(combined.EstimateOf("tube.mean_production").Identified);
        Assert.Equal(["tube"], combined.Chains.Keys);
    }

    private static Contrast ContrastOfMeans(Combined combined)
    {
        ConditionDesign[] designs =
        [
            new("tube", Replicates: 1, Dose: null, Series: null, IsCourse: false),
            new("course", Replicates: 1, Dose: null, Series: null, IsCourse: true),
        ];
        var estimates = combined.Results.ToDictionary(result => result.Key(), result => result.Estimate);
        var draws = combined.Relative.ToDictionary(result => result.Key(), result => result.Draws);
        var labels = ModelLabels.Of(AlwaysOn, Settings.Units).Quantities;
        var comparer = new ConditionComparer(designs, estimates, key => draws[key]);
        var comparison = comparer.Run(baseline: "tube", doseUnit: "", labels, seed: 1, Workshop.Serial);
        return comparison.Contrasts.Single(contrast => contrast.Quantity == DerivedQuantity.MeanProduction);
    }
}
