using FlowKin.Cytometry;
using FlowKin.Kinetics;
using FlowKin.Stages.Samples;
using static System.FormattableString;

namespace FlowKin.Stages.Tests;

public sealed class FloorTests : IDisposable
{
    private const int Events = 20_000;
    private const double Production = 1e6;

    /// <summary>It reads 1. A fifth of the synthetic tube lies below it, and most of its control.</summary>
    private const double FloorSignal = 1600;

    private readonly Lab _lab = new();

    [Fact]
    public void A_slow_gene_is_recovered_with_a_fifth_of_its_cells_on_the_floor_of_a_log_amplifier()
    {
        _lab.WriteCells("blank.fcs", production: 0, default, seed: 2, Events);
        _lab.WriteCells("slow.fcs", Production, new Switching(0.1, 0.25), seed: 4, Events);
        Assert.InRange(ExportFromLogAmplifier("blank"), 0.55, 0.75);
        Assert.InRange(ExportFromLogAmplifier("slow"), 0.18, 0.28);
        const string Experiment = """
            experiment:
              name: floor
              channels: {fluorescence: FL1-A, size: FSC-A, size_height: FSC-H}
              control: {files: [blank.csv]}
              conditions: {slow: {files: [slow.csv]}}

            """;
        _lab.Folder.Write("params.yaml", Experiment + Lab.Haste);

        var summary = _lab.Run().Summary;

        Assert.Empty(summary.Warnings.Select(warning => warning.Code).Intersect(["transformed-values", "poor-fit"]));
        Assert.Contains(summary.Notes, note => note.Code == "on-floor");
        Assert.InRange(
            summary.Conditions["slow"].Ks,
            0,
            Numerics.KolmogorovSmirnov.CriticalDistance(Events, Events, probability: 0.01)
        );
        Recovery.AssertRecovered(
            summary,
            Recovery.OfShape(Events),
            ("slow.lambda_act", 0.1),
            ("slow.lambda_ina", 0.25)
        );
    }

    [Fact]
    public void Compensation_keeps_the_events_on_the_floor_together_and_leaves_the_bright_ones_exact()
    {
        double[] reporter = [.. Enumerable.Range(0, 100).Select(row => row < 20 ? 0.0 : 10 * row)];
        double[] otherDye = [.. Enumerable.Range(0, 100).Select(row => 2.0 * row)];
        var path = _lab.Folder.PathOf("two-dyes.fcs");
        var halfSpills = new Dictionary<string, string> { ["$SPILLOVER"] = "2,FL1-A,FL2-A,1,0,0.5,1" };
        FcsWriter.Write(
            path,
            [new("FL1-A", reporter, Range: 262_144), new("FL2-A", otherDye, Range: 262_144)],
            halfSpills
        );

        var reading = new EventReading(new() { Fluorescence = "FL1-A" }, EventFormat.Fcs, Compensate: true);
        var compensated = reading.Read(path, []).Events.Column<double>("fluorescence");

        Assert.InRange(Assert.Single(compensated[..20].Distinct()), -1, 0);
        Assert.Equal(Enumerable.Range(20, 80).Select(row => 9.0 * row), compensated[20..]);
    }

    public void Dispose() => _lab.Dispose();

    /// <summary>As a table of linear values, in 256 steps a decade.</summary>
    /// <returns>The share of the events that lie on the floor.</returns>
    private double ExportFromLogAmplifier(string name)
    {
        var events = FcsReader.Read(_lab.Folder.PathOf($"{name}.fcs"))[0];
        double StepOf(double signal) => Math.Round(256 * Math.Log10(Math.Max(signal / FloorSignal, 1)));
        var readings = Array.ConvertAll(events.Scaled("FL1-A").Values, signal => Math.Pow(10, StepOf(signal) / 256));
        var areas = events.Scaled("FSC-A").Values;
        var heights = events.Scaled("FSC-H").Values;
        var rows = readings.Select((reading, row) => Invariant($"{reading},{areas[row]},{heights[row]}"));
        File.WriteAllLines(_lab.Folder.PathOf($"{name}.csv"), ["FL1-A,FSC-A,FSC-H", .. rows]);
        return readings.Average(reading => reading == 1 ? 1 : 0);
    }
}
