using FlowKin.Engine;
using FlowKin.Reporting;

namespace FlowKin.Stages.Figures;

internal sealed record DrawConditions(IReadOnlyList<string> Conditions, IReadOnlyDictionary<string, double> Truths) : DrawFigure
{
    protected override Figure Draw(TaskContext context)
    {
        var estimates = context.Input("estimates").ReadJson<Dictionary<string, Stored.Estimate>>("estimates");
        Panel Of(string quantity, int column)
        {
            var all = Conditions.Select(name => estimates[$"{name}.{quantity}"]).Index().ToArray();
            Intervals Those(string name, bool identified) => new(name, [.. all.Where(own => own.Item.Identified == identified).Select(own => new Estimate(own.Index, own.Item.Median, own.Item.Q05, own.Item.Q95))]) { Horizontal = true };
            List<Series> series = [Those("fixed by the data", identified: true), Those("swayed by the prior", identified: false) with { Colour = Colour.Grey, Marker = Marker.Ring }];
            if (Truths.Count > 0)
            {
                series.Add(new Scatter("true value", [.. Conditions.Select(name => Truths[$"{name}.{quantity}"])], [.. all.Select(own => (double)own.Index)]) { Colour = Colour.Vermilion, Marker = Marker.Cross });
            }

            var y = new Axis("") { Categories = column == 0 ? Conditions : [.. Conditions.Select(_ => "")] };
            return new Panel(quantity.Replace('_', ' '), new Axis(all[0].Item.Unit) { Scale = Scale.Log }, y, series).At(0, column);
        }

        return new("conditions", "Conditions compared", "Medians and 90% intervals. The error in ξ is common to all conditions, so their ratios are better known than these intervals suggest.",
            [Of("mean_production", 0), Of("burst_size", 1), Of("burst_frequency", 2)])
        {
            Height = 80 + (Conditions.Count * (Conditions.Count > 12 ? 14 : 26)),
        };
    }
}
