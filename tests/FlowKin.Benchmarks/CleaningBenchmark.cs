using FlowKin.Cytometry;
using FlowKin.Engine;
using FlowKin.Kinetics.Synthetic;
using FlowKin.Numerics;
using FlowKin.Stages;

namespace FlowKin.Benchmarks;

/// <summary>
/// A synthetic file of a million events with an Attune's 13 channels, each way in a process of its own.
/// </summary>
internal static class CleaningBenchmark
{
    public const string Child = "--child";

    public static void Run(string folder)
    {
        Directory.CreateDirectory(folder);
        Write(Path.Combine(folder, "million.fcs"), 1_000_000);
        Write(Path.Combine(folder, "small.fcs"), 1000);
        Console.WriteLine($"The file has {new FileInfo(Path.Combine(folder, "million.fcs")).Length / 1e6:F0} MB.");
        foreach (
            var step in new[]
            {
                "idle",
                "read the bytes",
                "read and clean",
                "the stages on 1,000 events",
                "the stages, with Parquet in and out",
            }
        )
        {
            Console.WriteLine($"{step}: {Measured.Run("FlowKin.Benchmarks", Child, step, folder)}");
        }
    }

    public static void RunChild(string step, string folder)
    {
        var path = Path.Combine(folder, "million.fcs");
        if (step == "read the bytes")
        {
            File.ReadAllBytes(path);
        }
        else if (step == "read and clean")
        {
            var file = FcsReader.Read(path)[0];
            var events = new EventColumns(
                file.Scaled("FL1-A").Values,
                file.Scaled("FSC-A").Values,
                file.Scaled("FSC-H").Values,
                file.Scaled("SSC-A").Values
            );
            EventCleaner.Clean(
                events with
                {
                    Unsteady = TimeGate.Unsteady(events, file.AcquisitionTimes()!),
                },
                new CleaningOptions()
            );
        }
        else if (step != "idle")
        {
            var parameters = Path.Combine(folder, "params.yaml");
            var store = Path.Combine(folder, $"{Guid.NewGuid():N}");
            File.WriteAllText(
                parameters,
                $$$"""
                experiment:
                  name: cleaning
                  channels: {fluorescence: FL1-A, size: FSC-A, size_height: FSC-H, granularity: SSC-A}
                  control: {files: small.fcs}
                  conditions: {sample: {files: {{{(
                    step.Contains("1,000", StringComparison.Ordinal) ? "small" : "million"
                )}}}.fcs}}
                """
            );
            Scheduler
                .Start(Pipeline.Load(parameters, []).Graph, new RunOptions(store, Jobs: 1) { Stages = ["clean"] })
                .Wait();
            Directory.Delete(store, recursive: true);
        }
    }

    private static void Write(string path, int count)
    {
        var random = new Rng(1);
        var events = StandInEvents.OfCells(count, cells => Yeast.Simulator.Cells(Yeast.Centre, cells, random), random);
        (string, double[])[] columns =
        [
            ("Time", [.. Enumerable.Range(0, count).Select(row => row / 10.0)]),
            ("FL1-A", events.Fluorescence),
            ("FSC-A", events.Size),
            ("FSC-H", events.SizeHeight),
            ("SSC-A", events.Granularity),
            .. Enumerable.Range(2, 8).Select(channel => ($"FL{channel}-A", events.Fluorescence)),
        ];
        FcsWriter.Write(
            path,
            [.. columns.Select(column => new FcsColumn(column.Item1, column.Item2, StandInEvents.Range))]
        );
    }
}
