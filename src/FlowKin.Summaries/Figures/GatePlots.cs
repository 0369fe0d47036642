using FlowKin.Cytometry.Gates;
using FlowKin.Reporting;
using FlowKin.Reporting.Experiment;

namespace FlowKin.Summaries.Figures;

/// <param name="Gates">Those that apply to it, in order.</param>
/// <param name="ValuesOf">A channel's value for each of its events.</param>
internal sealed record SampleAtGates(
    string Name,
    IReadOnlyList<Gate> Gates,
    int Events,
    Func<string, double[]> ValuesOf
);

/// <summary>The user's own gates, each with the events that the earlier ones let through.</summary>
internal static class GatePlots
{
    public static Figure Of(IEnumerable<SampleAtGates> samples) =>
        GatesFigure.From([.. samples.Select(sample => ShownGates(sample).ToArray())]);

    private static ShownRange SpanOfPassed(string sample, bool[] passed, Channel channel)
    {
        double?[] values = [.. channel.Values.Where((value, row) => passed[row] && double.IsFinite(value))];
        return new ShownRange(sample, passed, channel, values.Min(), values.Max());
    }

    private static IEnumerable<ShownGate> ShownGates(SampleAtGates sample)
    {
        var firstFailed = Gate.FirstFailed(sample.Gates, sample.Events, sample.ValuesOf);
        foreach (var (place, gate) in sample.Gates.Index())
        {
            var reached = Enumerable
                .Range(0, sample.Events)
                .Where(row => (firstFailed[row] ?? place) >= place)
                .ToArray();
            var passed = Array.ConvertAll(reached, row => firstFailed[row] != place);
            Channel Reaching(string channel)
            {
                var values = sample.ValuesOf(channel);
                return new Channel(channel, Array.ConvertAll(reached, row => values[row]));
            }

            yield return gate switch
            {
                RangeGate range => new ShownRange(sample.Name, passed, Reaching(range.Channel), range.Min, range.Max),
                PolygonGate polygon => new ShownPolygon(
                    sample.Name,
                    passed,
                    Reaching(polygon.XChannel),
                    Reaching(polygon.YChannel),
                    [.. polygon.Polygon.Corners.Select(corner => (corner.X, corner.Y))]
                ),
                ImportedGate { ShownChannels: [var x, var y] } => new ShownPolygon(
                    sample.Name,
                    passed,
                    Reaching(x),
                    Reaching(y),
                    Corners: []
                ),
                ImportedGate { ShownChannels: [var x] } => SpanOfPassed(sample.Name, passed, Reaching(x)),
                _ => throw new NotSupportedException($"A {gate.GetType().Name} cannot be drawn."),
            };
        }
    }
}
