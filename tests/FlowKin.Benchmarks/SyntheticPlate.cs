using FlowKin.Kinetics.Models;
using FlowKin.Kinetics.Synthetic;
using FlowKin.Numerics;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Samples;
using static System.FormattableString;

namespace FlowKin.Benchmarks;

/// <summary>
/// A plate of synthetic FCS files, so that every build fits the same cells. Across the conditions, λact runs from 0.1
/// to 3 and λina from 1 to 30, in an order that fills the plane. Conditions and replicates count from 1.
/// </summary>
/// <param name="Events">In each file.</param>
internal sealed record SyntheticPlate(string Folder, int Conditions, int Replicates, int Events)
{
    private const double Xi = 0.0533;
    private const double Beta = 2e6;
    private const double CycleVariation = 0.2;
    private const double GoldenSection = 0.618034;
    private const string ControlFile = "control.fcs";

    // Each file has a random stream of its own, under one of these seeds.
    private const ulong ControlSeed = 1;
    private const ulong WellSeed = 2;
    private const ulong ReplacementSeed = 3;

    private static readonly ChannelParameters Channels = new()
    {
        Fluorescence = "FL1-A",
        Size = "FSC-A",
        SizeHeight = "FSC-H",
    };

    private string DataFolder => Path.Combine(Folder, "data");

    /// <returns>The arguments with which flowkin fits it.</returns>
    public string[] Write()
    {
        TimedRun.Empty(DataFolder);
        WriteFile(ControlFile, proteinsOf: count => new long[count], new Rng(ControlSeed));
        foreach (var condition in Enumerable.Range(1, Conditions))
        {
            foreach (var replicate in Enumerable.Range(1, Replicates))
            {
                WriteWell(condition, replicate, WellSeed);
            }
        }

        var parameters = Path.Combine(Folder, "params.yaml");
        File.WriteAllLines(parameters, ParameterLines());
        return [parameters, "--set", $"experiment.data={Path.GetFullPath(DataFolder)}"];
    }

    /// <summary>Overwrites one well's file with fresh cells of the same truth.</summary>
    /// <returns>The file's name.</returns>
    public string Replace(int condition, int replicate)
    {
        WriteWell(condition, replicate, ReplacementSeed);
        return FileOf(condition, replicate);
    }

    private static string FileOf(int condition, int replicate) => Invariant($"w{condition}-{replicate}.fcs");

    private string[] ParameterLines() =>
        [
            "experiment:",
            "  name: plate",
            "  channels: {fluorescence: FL1-A, size: FSC-A, size_height: FSC-H}",
            Invariant($"  xi: {Xi}"),
            $"  control: {{files: {ControlFile}}}",
            "  conditions:",
            .. Enumerable.Range(1, Conditions).Select(ConditionLine),
        ];

    private string ConditionLine(int condition)
    {
        var files = Enumerable.Range(1, Replicates).Select(replicate => FileOf(condition, replicate));
        return Invariant($"    w{condition}: {{files: [{string.Join(", ", files)}]}}");
    }

    private void WriteWell(int condition, int replicate, ulong seed)
    {
        var truth = new Dictionary<string, double>
        {
            ["beta"] = Beta,
            ["lambda_act"] = 0.1 * Math.Pow(30, (condition - 1.0) / (Conditions - 1)),
            ["lambda_ina"] = Math.Pow(30, condition * GoldenSection % 1),
            ["sigma"] = CycleVariation,
        };
        var gene = Genes.Of(Genes.Default.Name, Culture.Any);
        double[] logarithms = [.. gene.ParameterNames.Select(name => Math.Log(truth[name]))];

        var random = Rng.ForPiece(seed, (condition * Replicates) + replicate);
        long[] ProteinsOf(int count) => gene.Proteins(logarithms, count, forward: false, random);
        WriteFile(FileOf(condition, replicate), ProteinsOf, random);
    }

    private void WriteFile(string name, Func<int, long[]> proteinsOf, Rng random)
    {
        var detector = StandInEvents.DetectorOf(Xi);
        double[] ReadingsOf(int count) =>
            Array.ConvertAll(proteinsOf(count), proteins => detector.ReadProteins(proteins, random));

        var events = StandInEvents.OfCells(Events, ReadingsOf, random);
        StandInFile.Write(Path.Combine(DataFolder, name), Channels, events);
    }
}
