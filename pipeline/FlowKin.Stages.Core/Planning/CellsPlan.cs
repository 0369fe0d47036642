using FlowKin.Engine;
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
        var (experiment, model) = (parameters.Experiment, parameters.Model);
        Beads = files.AddBeads(experiment.Beads);
        var cleaned = NamedSample
            .AllOf(experiment)
            .Select(sample =>
                (
                    Sample: sample,
                    Stored: files.AddSample(sample.Name + suffix, sample, parameters.Cleaning, experiment.Replicates)
                )
            )
            .ToArray();
        var conditions = experiment.Control is null ? cleaned : cleaned[1..];
        Control = experiment.Control is null ? null : new(NamedSample.ControlName, cleaned[0].Stored);
        var control = Control?.Stored.Cells
            ?? graph
                .Make(
                    $"no control{suffix}",
                    new AssumeNoAutofluorescence([.. conditions.Select(own => own.Stored.Cells)])
                )
                .Cells;
        Autofluorescence = graph.Make(
            NamedSample.ControlName + suffix,
            new LearnAutofluorescence(parameters.Cleaning.NonPositive, control)
        );

        var controlBeads = files.AddBeads(experiment.Control?.Beads) ?? Beads;
        Size = new SizePlan(
            graph,
            experiment.Name + suffix,
            parameters,
            [
                .. conditions.Select(own =>
                {
                    var culture = model.CultureOf(experiment.Conditions[own.Sample.Condition]) with
                    {
                        Differences = model.Differences(),
                    };
                    var simulator = new SimulatorSettings(
                        model.Gene,
                        culture,
                        experiment.Xi,
                        experiment.NoiseScale,
                        new(Autofluorescence, files.AddBeads(own.Sample.Sample.Beads) ?? Beads, controlBeads)
                    );
                    return new Tube(
                        own.Sample,
                        own.Stored,
                        new(
                            own.Sample.Name,
                            simulator,
                            parameters.Prior.For(simulator.Model()),
                            experiment.Strays,
                            own.Stored.Cells
                        )
                        {
                            Control = control,
                        }
                    );
                }),
            ]
        );
        Tubes =
        [
            .. Size
                .Tubes.Select(tube =>
                    Control is null ? tube with { Settings = tube.Settings with { Control = null } } : tube
                )
                .Select(tube =>
                    tube.Sample.Hour is null && tube.Sample.Sample.Parts(experiment.Replicates).Count > 1
                        ? Aligned(graph, experiment.Name + suffix, tube)
                        : tube
                ),
        ];
    }

    public StoredBeads? Beads { get; }

    public Named<StoredSample>? Control { get; }

    public StoredBackground Autofluorescence { get; }

    public SizePlan Size { get; }

    public IReadOnlyList<Tube> Tubes { get; }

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
