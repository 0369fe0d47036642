using FlowKin.Cytometry.Plates;
using FlowKin.Reporting;
using FlowKin.Reporting.Experiment;
using MathNet.Numerics.Statistics;

namespace FlowKin.Summaries.Figures;

/// <param name="Readings">Of its kept cells. A well that was skipped has none.</param>
internal sealed record WellReadings(string Plate, int Row, int Column, double[] Readings);

/// <summary>Each well's median, in its place on the plate.</summary>
internal static class PlatePlot
{
    /// <param name="wells">They are read one at a time, and only their medians are kept.</param>
    public static Figure Of(string channel, IEnumerable<WellReadings> wells)
    {
        List<(string Name, IReadOnlyList<ShownWell> Wells)> plates = [];
        foreach (var plate in wells.GroupBy(well => well.Plate, Shown))
        {
            plates.Add((plate.Key, [.. plate]));
        }

        return PlateFigure.From(channel, plates, Well.NameOfRow);
    }

    private static ShownWell Shown(WellReadings well) =>
        new(well.Row, well.Column, well.Readings.Length > 0 ? well.Readings.Median() : null);
}
