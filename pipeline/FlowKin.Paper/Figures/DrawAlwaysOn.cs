using FlowKin.Engine;
using FlowKin.Paper.Simulations;
using FlowKin.Reporting;
using FlowKin.Stages.Figures;

namespace FlowKin.Paper.Figures;

internal sealed record DrawAlwaysOn(StoredAlwaysOn Cells) : DrawFigure
{
    protected override Figure Draw(TaskContext context)
    {
        Panel Of(string column, string title, string unit)
        {
            Sample[] samples =
            [
                .. SynthesizeAlwaysOn.DilutionRates.Select(
                    (_, index) => new Sample(Cells.Column(context, column, index), Scale.Linear)
                ),
            ];
            var range = ValueRange.Covering(samples, Scale.Linear);
            var series = samples.Select(
                (sample, index) =>
                    sample.Histogram(
                        $"D = {Numerals.Fixed(SynthesizeAlwaysOn.DilutionRates[index], 2)} per hour",
                        range,
                        80
                    ) with
                    {
                        Colour = Colour.Nth(index),
                    }
            );
            return new("", range.ToAxis(title, unit), new Axis("density", $"per {unit.TrimEnd('s')}"), [.. series]);
        }

        return new(
            "always_on",
            "A gene that is always on",
            "Production at 10,000 an hour, at three dilution rates D. Slower growth moves the whole peak, which the paper's cells do not show.",
            [Of("proteins", "count", "molecules"), Of("reading", "fluorescence", "a.u.").At(0, 1)]
        )
        {
            Height = 240,
        };
    }
}
