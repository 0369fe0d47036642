using FlowKin.Engine;
using FlowKin.Kinetics.Models;
using FlowKin.Stages.Figures;
using FlowKin.Stages.Fits;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Samples;
using FlowKin.Stages.Stored;

namespace FlowKin.Stages.Planning;

/// <summary>A steady condition's cells, or those of one time of a course.</summary>
/// <param name="Settings">As they are fitted.</param>
/// <param name="Division">Null where scatter is not looked at.</param>
internal sealed record Tube(
    NamedSample Sample,
    StoredSample Cleaned,
    ConditionSettings Settings,
    StoredDivision? Division = null
)
{
    /// <summary>Null unless it has replicates that are kept apart.</summary>
    public AlignedReplicates? Replicates { get; init; }

    public Named<StoredSample> Named() => new(Sample.Name, Cleaned);
}

/// <summary>The tasks from an experiment's files to the cells that are fitted.</summary>
internal sealed class CellsPlan
{
    /// <param name="suffix">Tells apart the tasks of several fits to the same files.</param>
    public CellsPlan(TaskGraph graph, RunParameters parameters, SamplePlan files, string suffix)
    {
        var experiment = parameters.Experiment;
        Beads = files.AddBeads(experiment.Beads);
        List<(NamedSample Sample, StoredSample Cleaned)> samples = [];
        foreach (var sample in NamedSample.AllOf(experiment))
        {
            var cleaned = files.AddSample(sample.Name + suffix, sample, parameters.Cleaning, experiment.Replicates);
            samples.Add((sample, cleaned));
        }

        if (experiment.Control is not null)
        {
            // The control comes first, and is not fitted.
            Control = new Named<StoredSample>(NamedSample.ControlName, samples[0].Cleaned);
            samples.RemoveAt(0);
        }

        var assumption = new AssumeNoAutofluorescence([.. samples.Select(sample => sample.Cleaned.Cells)]);
        var control = parameters.UsesControl()
            ? Control!.Stored.Cells
            : graph.Make($"no control{suffix}", assumption).Cells;

        var learning = new LearnAutofluorescence(parameters.Cleaning.NonPositive, control);
        Autofluorescence = graph.Make(NamedSample.ControlName + suffix, learning);

        var controlBeads = files.AddBeads(experiment.Control?.Beads) ?? Beads;
        List<Tube> tubes = [];
        foreach (var (sample, cleaned) in samples)
        {
            var beads = files.AddBeads(sample.Sample.Beads) ?? Beads;
            var simulator = SimulatorOf(sample, parameters, new Instrument(Autofluorescence, beads, controlBeads));
            var prior = parameters.Prior.For(simulator.Model());
            var settings = new ConditionSettings(sample.Name, simulator, prior, experiment.Strays, cleaned.Cells)
            {
                Control = control,
            };
            tubes.Add(new Tube(sample, cleaned, settings));
        }

        var name = experiment.Name + suffix;
        Size = new SizePlan(graph, name, parameters, tubes);
        Tubes = [.. Size.Tubes.Select(tube => AsFitted(graph, name, parameters, tube))];
    }

    public StoredBeads? Beads { get; }

    public Named<StoredSample>? Control { get; }

    public StoredBackground Autofluorescence { get; }

    public SizePlan Size { get; }

    public IReadOnlyList<Tube> Tubes { get; }

    private static SimulatorSettings SimulatorOf(NamedSample sample, RunParameters parameters, Instrument instrument)
    {
        var experiment = parameters.Experiment;
        var model = parameters.Model;
        var condition = experiment.Conditions[sample.Condition];

        // An exact course is one of concentrations. If scatter says nothing of size, every cell's is 1.
        var size = condition.IsCourse() && model.CoursesAreExact() ? Sizing.Scatter : Sizing.Cycle;
        var culture = model.CultureOf(condition) with { Differences = model.Differences() with { Size = size } };
        return new SimulatorSettings(model.FirstGene(), culture, experiment.Xi, experiment.NoiseScale, instrument);
    }

    private static Tube AsFitted(TaskGraph graph, string name, RunParameters parameters, Tube tube)
    {
        // The cells that took a missing control's place are no sample, so the fit must not treat them as one.
        if (!parameters.UsesControl())
        {
            tube = tube with { Settings = tube.Settings with { Control = null } };
        }

        var isSteady = tube.Sample.Hour is null;
        var hasReplicates = isSteady && tube.Sample.Sample.Parts(parameters.Experiment.Replicates).Count > 1;
        return hasReplicates ? Aligned(graph, name, tube) : tube;
    }

    private static Tube Aligned(TaskGraph graph, string name, Tube tube)
    {
        var alignment = graph.Make(
            $"{name}/{tube.Sample.Name}/replicates",
            new AlignReplicates(tube.Settings.Cells!, tube.Settings.Simulator, tube.Division)
        );
        return tube with
        {
            Settings = tube.Settings with { Cells = alignment.Cells },
            Replicates = new(tube.Settings.Cells!, alignment),
        };
    }
}
