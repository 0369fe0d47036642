using FlowKin.Cytometry;
using FlowKin.Cytometry.Plates;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Samples;
using FlowKin.Stages.Stored;
using FlowKin.Summaries;

namespace FlowKin.Stages.Planning;

/// <summary>What was found on the way from a folder to the samples that are fitted.</summary>
/// <param name="Skipped">The files and data sets that are left out.</param>
internal sealed record Intake(IReadOnlyList<Warning> Warnings, IReadOnlyList<string> Skipped)
{
    public static Intake None { get; } = new([], []);

    /// <summary>Where each file was, if that is known.</summary>
    public IReadOnlyDictionary<string, (string Plate, Well Well)> Wells { get; init; } =
        new Dictionary<string, (string, Well)>();

    /// <summary>The SHA-256 of each, by its name.</summary>
    public IReadOnlyDictionary<string, string> Sheets { get; init; } = new Dictionary<string, string>();

    /// <summary>With the wells that the files themselves name, unless a sheet has named them or two files share one.</summary>
    public Intake WithWells(ExperimentParameters experiment, DataFolder folder)
    {
        Acquisition Read(OpenedFile file) =>
            new(
                file.Name,
                null,
                Well.Of(file.Metadata, file.DataSet is null ? Path.GetFileName(file.Path) : null),
                file.Metadata
            );
        Acquisition[] all =
        [
            .. NamedSample
                .AllOf(experiment)
                .SelectMany(own => own.Sample.Files)
                .Distinct()
                .Select(name => Read(folder[name])),
        ];
        var found = all.Where(own => own.Well is not null)
            .ToDictionary(own => own.File, own => (own.PlateNames().FirstOrDefault() ?? own.Folder, own.Well!.Value));
        return Wells.Count == 0 && found.Count == all.Length && found.Values.Distinct().Count() == found.Count
            ? this with
            {
                Wells = found,
            }
            : this;
    }
}

/// <summary>Leaves out the wells that hold too few cells to fit, so that one failed well does not stop a plate.</summary>
internal sealed class SparseWells(RunParameters parameters, DataFolder folder)
{
    private readonly List<(string Sample, IReadOnlyList<string> Files, int Events)> _skipped = [];

    public (ExperimentParameters Experiment, Intake Intake) Remove(ParameterRules rules, Intake intake)
    {
        var experiment = parameters.Experiment;
        var control = experiment.Control is { } given ? Kept(NamedSample.ControlName, given) : null;
        rules.Require(
            control is not { Files: [] },
            ["experiment", "control"],
            $"has too few events; a fit needs {Clean.FewestCells} cells. Name another, or leave it out"
        );
        var conditions = experiment
            .Conditions.Select(own =>
                KeyValuePair.Create(
                    own.Key,
                    own.Value.IsCourse() ? KeptTimes(own.Key, own.Value) : Kept(own.Key, own.Value)
                )
            )
            .Where(own => own.Value.Files.Count > 0 || own.Value.IsCourse())
            .ToDictionary();
        rules.Require(
            conditions.Count > 0,
            ["experiment", "conditions"],
            $"every sample has too few events; a fit needs {Clean.FewestCells} cells, so measure more"
        );
        var lost = experiment.Baseline is { } baseline && !conditions.ContainsKey(baseline);
        Warning[] warnings =
        [
            .. _skipped.Select(own =>
                Warnings.OfSparse(
                    own.Sample,
                    own.Files,
                    own.Events,
                    Clean.FewestCells,
                    isBaseline: lost && own.Sample == experiment.Baseline
                )
            ),
        ];
        return (
            experiment with
            {
                Control = control,
                Conditions = new SortedDictionary<string, ConditionParameters>(conditions, StringComparer.Ordinal),
                Baseline = lost ? null : experiment.Baseline,
            },
            intake with
            {
                Warnings = [.. warnings, .. intake.Warnings],
                Skipped = [.. intake.Skipped, .. _skipped.SelectMany(own => own.Files)],
            }
        );
    }

    /// <summary>Replicates that are all too small may still serve together.</summary>
    private T Kept<T>(string name, T sample)
        where T : SampleParameters
    {
        var parts = sample.Parts(parameters.Experiment.Replicates);
        IReadOnlyList<string>[] kept = [.. parts.Where(part => !AreTooFew(part))];
        if (kept.Length == 0 && parts.Count > 1 && !AreTooFew(sample.Files))
        {
            return sample with { Pools = [sample.Files] };
        }

        _skipped.AddRange(parts.Except(kept).Select(part => (name, part, EventsIn(part))));
        return sample with { Files = [.. kept.SelectMany(part => part)], Pools = kept };
    }

    /// <summary>What is left must still be a course.</summary>
    private ConditionParameters KeptTimes(string name, ConditionParameters course)
    {
        TimedSampleParameters[] kept = [.. course.Samples.Where(sample => !AreTooFew(sample.Files))];
        _skipped.AddRange(course.Samples.Except(kept).Select(sample => (name, sample.Files, EventsIn(sample.Files))));
        var isCourse = kept.DistinctBy(sample => sample.Hours()).Count() > 1 && kept.Max(sample => sample.Hours()) > 0;
        _skipped.AddRange(
            isCourse || kept.Length == 0 ? [] : [(name, [.. kept.SelectMany(sample => sample.Files)], -1)]
        );
        return course with { Samples = isCourse ? kept : [] };
    }

    private int EventsIn(IReadOnlyList<string> files) =>
        (int)Math.Min(files.Sum(name => (long)folder[name].Metadata.EventCount), int.MaxValue);

    /// <summary>Near the limit only the gates can tell, and so few events take no time.</summary>
    private bool AreTooFew(IReadOnlyList<string> files) =>
        EventsIn(files) is var count
        && (count < Clean.FewestCells || (count < EventFiles.FirstRows && folder.Guarded(["experiment"], "", () =>
                {
                    var events = StoredEvents.Pool([
                        .. files.Select(name =>
                            folder.ReadingOf(name, parameters.Experiment.Compensate).Read(folder[name].Path).Events
                        ),
                    ]);
                    return Clean.AreTooFew(
                        EventCleaner.Clean(events, parameters.Cleaning.ToOptions()).Kept(events.Fluorescence)
                    );
                })));
}
