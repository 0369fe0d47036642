using FlowKin.Cytometry;
using FlowKin.Kinetics;
using FlowKin.Kinetics.Synthetic;
using FlowKin.Numerics;

namespace FlowKin.Stages.Tests;

/// <summary>
/// A folder with a small synthetic experiment, and settings that run every real stage in seconds, if not well.
/// </summary>
internal sealed class Lab : IDisposable
{
    public const string Experiment = """
        experiment:
          name: lab
          channels: {fluorescence: FL1-A, size: FSC-A, size_height: FSC-H}
          beads: {file: beads.fcs, values: [10000, 100000, 1000000]}
          control: {files: [blank.fcs]}
          conditions:
            fast: {files: [fast.fcs]}
            slow: {files: [slow.fcs]}

        """;

    public const string Haste = """
        abc: {steps: 20, candidates: 10, simulations: 512}
        training: {steps: 200, cells: 600000, width: 24, components: 6}
        refine: {rounds: 1, flow_error: 0.002, steps: 200, cells: 800000}
        mcmc: {samples: 200, chains: 2, warm_up: 1500, thinning: 5}
        check: {cells: 100000}

        """;

    public const string Flows = "model: {likelihood: flow, size: cycle, variation: none}\n";

    public const double Xi = 0.05;

    public const int Events = 3000;

    private static readonly Lazy<Lab> ByLaw = new(() => Template(flows: false)),
        ByFlows = new(() => Template(flows: true));

    public Lab(bool flows = false)
    {
        Write("beads.fcs", StandInEvents.OfBeads(3000, [1e4, 1e5, 1e6], Xi, new Rng(1)));
        WriteCells("blank.fcs", production: 0, default, seed: 2);
        WriteCells("fast.fcs", 2e5, new Switching(2, 4), seed: 3);
        WriteCells("slow.fcs", 2e5, new Switching(0.3, 0.5), seed: 4);
        Folder.Write("params.yaml", Experiment + Haste + (flows ? Flows : ""));
    }

    public ScratchFolder Folder { get; } = new();

    public string ParameterFile => Folder.PathOf("params.yaml");

    public string Out => Folder.PathOf("out");

    /// <summary>With the store of a finished run, which was made in another folder.</summary>
    public static Lab AlreadyRun(bool flows = false)
    {
        var (lab, template) = (new Lab(flows), (flows ? ByFlows : ByLaw).Value);
        foreach (var file in Directory.EnumerateFiles(template.Out, "*", SearchOption.AllDirectories))
        {
            var copy = Path.Combine(lab.Out, Path.GetRelativePath(template.Out, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);
        }

        return lab;
    }

    public void WriteCells(string name, double production, Switching switching, ulong seed, int events = Events)
    {
        var random = new Rng(seed);
        double[] Cells(int count)
        {
            var cells = new double[count];
            if (production > 0)
            {
                BackwardSimulator.ExpectedProteins(
                    new(production, switching, new(0.2, Division.Symmetric)),
                    Sampling.Population,
                    random,
                    cells
                );
            }

            new Detector(Xi, 1, StandInEvents.Autofluorescence).Read(cells, random);
            return cells;
        }

        Write(name, StandInEvents.OfCells(events, Cells, random));
    }

    public void Write(string name, StandInEvents events) =>
        FcsWriter.Write(
            Folder.PathOf(name),
            [
                new("FL1-A", events.Fluorescence, StandInEvents.Range),
                new("FSC-A", events.Size, StandInEvents.Range),
                new("FSC-H", events.SizeHeight, StandInEvents.Range),
            ]
        );

    public Finished Run(params string[] overrides) => Finished.Run(ParameterFile, Out, overrides);

    public Task<Exited> FlowkinAsync(params string[] words) =>
        Exited.RunAsync("FlowKin.Cli", ["run", ParameterFile, "--out", Out, .. words]);

    public void Dispose() => Folder.Dispose();

    private static Lab Template(bool flows)
    {
        var lab = new Lab(flows);
        AppDomain.CurrentDomain.ProcessExit += (_, _) => lab.Dispose();
        lab.Run();
        return lab;
    }
}
