namespace FlowKin.Flows.Tests;

public class IntensityScaleTests
{
    [Theory]
    [InlineData(null, 1e-3)]
    [InlineData(null, 1e7)]
    [InlineData(150.0, -4000)]
    [InlineData(150.0, 0)]
    [InlineData(150.0, 1e7)]
    public void The_scale_is_a_logarithm_or_asinh_and_can_be_undone(double? cofactor, double intensity)
    {
        var scale = new IntensityScale(cofactor, 2, 0.7);
        var transformed = Math.Log(cofactor is { } c ? (intensity + double.Hypot(intensity, c)) / c : intensity);
        Assert.Equal((transformed - 2) / 0.7, scale.ToStandard(intensity), 1e-11);
        Assert.Equal(
            intensity,
            scale.ToIntensity(scale.ToStandard(intensity)),
            1e-13 * (Math.Abs(intensity) + (cofactor ?? 0))
        );
    }

    [Fact]
    public void Without_a_cofactor_what_is_not_positive_lies_below_all_else()
    {
        var scale = new IntensityScale(Cofactor: null);
        Assert.InRange(scale.ToStandard(-5), double.MinValue, scale.ToStandard(1e-300));
        Assert.Equal(scale.ToStandard(-5), scale.ToStandard(0));
    }

    [Fact]
    public void Standardising_replaces_the_centre_and_spread_with_the_samples()
    {
        var scale = new IntensityScale(10, 99, 99).StandardisedOn([10 * Math.Sinh(1), 10 * Math.Sinh(5)]);
        Assert.Equal(10, scale.Cofactor);
        Assert.Equal(3, scale.Centre, 1e-12);
        Assert.Equal(2, scale.Spread, 1e-12);
    }

    [Fact]
    public void Equal_intensities_still_give_a_usable_scale() =>
        Assert.Equal(0, new IntensityScale(10).StandardisedOn([7, 7]).ToStandard(7));
}
