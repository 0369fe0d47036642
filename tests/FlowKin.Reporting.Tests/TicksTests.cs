using FlowKin.Reporting.Drawing;

namespace FlowKin.Reporting.Tests;

public class TicksTests
{
    [Fact]
    public void A_short_axis_has_at_least_two_labels() =>
        Assert.InRange(Ticks.For(ValueRange.Around([0.092, 0.108], Scale.Log), 85, _ => 15).Length, 2, 6);

    [Theory]
    [InlineData("linear", -0.012, 0.012, "−0.01 −0.005 0 0.005 0.01")]
    [InlineData("log", 5, 20_000, "10^1 10^2 10^3 10^4")]
    [InlineData("log", 0.05, 20, "0.1 1 10")]
    [InlineData("log", 1.5, 60, "2 5 10 20 50")]
    [InlineData("log", 0.31, 0.35, "0.31 0.32 0.33 0.34 0.35")]
    [InlineData("log", 1e-10, 1e10, "10^−9 10^−6 10^−3 10^0 10^3 10^6 10^9")]
    [InlineData("asinh", -2000, 200_000, "−10^3 0 10^3 10^4 10^5")]
    [InlineData("asinh", -300, 1200, "−200 0 200 500 1,000")]
    public void Labels_are_round_values_that_fit(string kind, double minimum, double maximum, string labels)
    {
        Scale scale = kind switch
        {
            "log" => Scale.Log,
            "asinh" => Scale.Asinh(150),
            _ => Scale.Linear,
        };

        Tick[] ticks = Ticks.For(ValueRange.Around([minimum, maximum], scale), 240, _ => 30);

        Assert.Equal(labels, string.Join(' ', ticks.Select(tick => tick.Label).Where(label => !label.IsEmpty)));
    }
}
