namespace FlowKin.Reporting.Tests;

public class SmoothCurveTests
{
    [Fact]
    public void It_has_only_the_peaks_of_the_law_and_keeps_the_height_of_a_sharp_one()
    {
        var random = new Random(Seed: 1);
        double Normal() => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());
        double Draw(int index) => index % 3 == 0 ? -4 + (0.2 * Normal()) : 2 + (1.2 * Normal());
        var draws = new Sample(Enumerable.Range(0, 60_000).Select(Draw), Scale.Linear);

        var curve = SmoothCurve.Of("", draws, ValueRange.Covering([draws], Scale.Linear));

        var heights = curve.Y;
        var peaks = Enumerable
            .Range(1, heights.Count - 2)
            .Where(step => heights[step] > Math.Max(heights[step - 1], heights[step + 1]));
        Assert.Equal([-4, 2], peaks.Where(step => heights[step] > 0.01).Select(step => Math.Round(curve.X[step])));
        Assert.InRange(heights.Max() * 3 * 0.2 * Math.Sqrt(Math.Tau), 0.85, 1.05);
    }
}
