using FlowKin.Engine;
using FlowKin.Reporting;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Figures;

internal sealed record DrawInheritance(string Channel, IReadOnlyList<string> Conditions) : DrawFigure
{
    protected override Figure Draw(TaskContext context)
    {
        var scale = IntensityAxis.Of(Channel, BackgroundFiles.Read(context.Input("autofluorescence")).Flow.Scale).Scale;
        var estimates = context.Input("estimates").ReadJson<Dictionary<string, Stored.Estimate>>("estimates");
        var columns = Conditions.Count == 4 ? 2 : Math.Min(Conditions.Count, 3);
        var panels = Conditions.Zip(context.Each("origins")).Select((pair, index) =>
        {
            var origins = pair.Second.ReadJson<Origins>("origins");
            double[] Of(Func<Origins.Point, double> value) => [.. origins.ActiveCurve.Select(value)];
            var x = Of(point => point.Fluorescence);
            Series[] series =
            [
                new Band("90% interval", x, Of(point => 100 * point.Q05), Of(point => 100 * point.Q95)),
                new Line("median", x, Of(point => 100 * point.Median)),
                ReferenceLine.Vertical("gate at the control's 99th percentile", origins.Gate) with { Colour = Colour.Vermilion },
            ];
            return new Panel(pair.First, new Axis(Channel, "a.u.") { Scale = scale }, new Axis("active now", "% of cells") { Minimum = 0 }, series)
            {
                Subtitle = estimates[$"{pair.First}.f_active"].Identified ? "" : "its height follows the prior",
            }.At(index / columns, index % columns);
        });
        return new("inheritance", "Is a bright cell's gene active?", "The probability that a cell's gene is active now, given its fluorescence. A threshold gate would call every cell to the right of the line \"on\".", [.. panels])
        {
            Width = columns == 1 ? 480 : 720,
            Height = 220 * ((Conditions.Count + columns - 1) / columns),
        };
    }
}
