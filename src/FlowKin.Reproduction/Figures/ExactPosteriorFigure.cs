using FlowKin.Reporting;
using FlowKin.Reporting.Experiment;

namespace FlowKin.Reproduction;

/// <summary>One condition's two posteriors of one quantity.</summary>
/// <param name="Truth">Null unless the cells are synthetic.</param>
internal sealed record PairedPosterior(string Condition, ShownQuantity Quantity, PairedDraws Draws, double? Truth);

/// <summary>A row for each condition, and a column for each quantity.</summary>
internal static class ExactPosteriorFigure
{
    private const int Bins = 30;
    private const string Caption =
        "The same cells and the same prior, with the likelihood from the flow and from the model's exact law. "
        + "Each density is over the logarithm, and leaves out the error of ξ.";

    public static Figure From(IReadOnlyList<PairedPosterior> posteriors)
    {
        var conditions = posteriors.GroupBy(posterior => posterior.Condition).ToArray();
        List<Panel> panels = [];
        foreach (var (row, condition) in conditions.Index())
        {
            foreach (var (column, posterior) in condition.Index())
            {
                panels.Add(Histograms(posterior, startsRow: column == 0).At(row, column));
            }
        }

        return new Figure(Name: "exact", Title: "The flow's posterior beside the exact one", Caption, panels)
        {
            Width = 860,
            Height = 200 * conditions.Length,
        };
    }

    private static Panel Histograms(PairedPosterior posterior, bool startsRow)
    {
        var quantity = posterior.Quantity;
        var flow = new Sample(posterior.Draws.Flow.Select(draw => quantity.Factor * draw), Scale.Log);
        var exact = new Sample(posterior.Draws.Exact.Select(draw => quantity.Factor * draw), Scale.Log);
        var range = ValueRange.Covering([flow, exact], Scale.Log);

        var exactOutline = SmoothCurve.Of("exact law", exact, range) with
        {
            Colour = Colour.Black,

            Thickness = 1.2,
        };
        List<Series> series = [flow.Histogram("flow", range, Bins), exactOutline];
        if (posterior.Truth is { } truth)
        {
            series.Add(TrueValue.At(quantity.Factor * truth));
        }

        return new Panel(
            Title: startsRow ? posterior.Condition : "",
            X: range.ToAxis(quantity.Symbol, quantity.LogAxis.Unit),
            Y: new Axis(startsRow ? "density" : ""),
            series
        );
    }
}
