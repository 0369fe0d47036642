using FlowKin.Reporting;

namespace FlowKin.Reproduction;

internal static class AlwaysOnFigure
{
    private const string Caption =
        "Production at 10,000 an hour, at three dilution rates D. "
        + "Slower growth moves the whole peak, which the paper's cells do not show.";

    public static Figure From(IReadOnlyList<AlwaysOnCells> chemostats)
    {
        var counts = Histograms(chemostats, cells => cells.Proteins, title: "count", unit: "molecules");
        var readings = Histograms(chemostats, cells => cells.Readings, title: "fluorescence", unit: "a.u.");
        Panel[] panels = [counts, readings.At(row: 0, column: 1)];
        return new Figure(Name: "always_on", Title: "A gene that is always on", Caption, panels) { Height = 240 };
    }

    private static Panel Histograms(
        IReadOnlyList<AlwaysOnCells> chemostats,
        Func<AlwaysOnCells, double[]> valuesOf,
        string title,
        string unit
    )
    {
        Sample[] samples = [.. chemostats.Select(cells => new Sample(valuesOf(cells), Scale.Linear))];
        var range = ValueRange.Covering(samples, Scale.Linear);
        List<Series> histograms = [];
        foreach (var (index, cells) in chemostats.Index())
        {
            var name = $"D = {Numerals.Fixed(cells.DilutionRate, 2)} per hour";
            var histogram = samples[index].Histogram(name, range, bins: 80);
            histograms.Add(histogram with { Colour = Colour.Nth(index) });
        }

        var singularUnit = unit.TrimEnd('s');
        return new Panel("", range.ToAxis(title, unit), new Axis("density", $"per {singularUnit}"), histograms);
    }
}
