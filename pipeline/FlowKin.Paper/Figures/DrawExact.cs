using FlowKin.Engine;
using FlowKin.Fitting.Estimates;
using FlowKin.Paper.Measures;
using FlowKin.Reporting;
using FlowKin.Reporting.Experiment;
using FlowKin.Stages.Figures;

namespace FlowKin.Paper.Figures;

internal sealed record DrawExact(TwoPosteriors Posteriors, Units Units, IReadOnlyDictionary<string, double> Truths)
    : DrawFigure
{
    protected override Figure Draw(TaskContext context)
    {
        var labels = ModelLabels.Of(Posteriors.Conditions[0].Simulator.Model(context), Units);
        ComparedDraws[][] rows =
        [
            .. Posteriors
                .Load(context)
                .Where(own => own.Quantity.IsHeadline)
                .GroupBy(own => own.Condition)
                .Select(row => row.ToArray()),
        ];
        return new(
            "exact",
            "The flow's posterior beside the exact one",
            "The same cells and the same prior, with the likelihood from the flow and from the model's exact law. Each density is over the logarithm, and leaves out the error of ξ.",
            [
                .. rows.SelectMany(
                    (inRow, row) =>
                        inRow.Select(
                            (own, column) =>
                                Compared(own, PosteriorView.Shown(labels.Find(own.Quantity.Name)!), column == 0)
                                    .At(row, column)
                        )
                ),
            ]
        )
        {
            Width = 860,
            Height = 200 * rows.Length,
        };
    }

    private Panel Compared(ComparedDraws draws, ShownQuantity quantity, bool isFirst)
    {
        Sample Of(double[] values) => new(values.Select(value => quantity.Factor * value), Scale.Log);
        var (flow, exact) = (Of(draws.Flow), Of(draws.Exact));
        var range = ValueRange.Covering([flow, exact], Scale.Log);
        List<Series> series =
        [
            flow.Histogram("flow", range, 30),
            exact.Histogram("exact law", range, 30) with
            {
                Colour = Colour.Black,
                Filled = false,
                Thickness = 1.2,
            },
        ];
        if (Truths.TryGetValue(draws.Key, out var truth))
        {
            series.Add(
                ReferenceLine.Vertical("true value", quantity.Factor * truth) with
                {
                    Colour = Colour.Vermilion,
                }
            );
        }

        return new(
            isFirst ? draws.Condition : "",
            range.ToAxis(quantity.Symbol, quantity.LogAxis.Unit),
            new Axis(isFirst ? "density" : ""),
            series
        );
    }
}
