using FlowKin.Cytometry;
using FlowKin.Engine;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Samples;
using FlowKin.Stages.Stored;
using FlowKin.Summaries;

namespace FlowKin.Stages.Planning;

/// <summary>
/// Leaves out the wells that hold too few cells to fit, so that one failed well does not stop a plate.
/// </summary>
internal sealed class SparseWells(RunParameters parameters, DataFolder folder, GatePlan gates)
{
    /// <summary>In place of a number of events, for files that are left out only because their course is.</summary>
    private const int RestOfCourse = -1;

    private readonly List<(string Sample, IReadOnlyList<string> Files, int Events)> _skipped = [];
    private readonly Dictionary<(string File, bool IsControl), int> _passing = [];

    public (ExperimentParameters Experiment, Intake Intake) Remove(ParameterRules rules, Intake intake)
    {
        var experiment = parameters.Experiment;
        var control = experiment.Control is { } given ? Kept(NamedSample.ControlName, given) : null;
        rules.Require(
            control is not { Files: [] },
            ["experiment", "control"],
            $"has too few events{InGates(NamedSample.ControlName)}; a fit needs {Clean.FewestCells} cells. "
                + "Name another, or leave it out"
        );

        var conditions = new SortedDictionary<string, ConditionParameters>(StringComparer.Ordinal);
        foreach (var (name, condition) in experiment.Conditions)
        {
            var kept = condition.IsCourse() ? KeptTimes(name, condition) : Kept(name, condition);
            if (kept.Files.Count > 0 || kept.IsCourse())
            {
                conditions.Add(name, kept);
            }
        }

        var anyCondition = experiment.Conditions.Keys.First();
        var remedy = IsGated(anyCondition) ? "compare the gates with what flowkin inspect prints" : "measure more";
        rules.Require(
            conditions.Count > 0,
            ["experiment", "conditions"],
            $"every sample has too few events{InGates(anyCondition)}; a fit needs {Clean.FewestCells} cells, "
                + $"so {remedy}"
        );

        var lostBaseline = experiment.Baseline is { } baseline && !conditions.ContainsKey(baseline);
        List<Warning> warnings = [];
        foreach (var (sample, files, events) in _skipped)
        {
            var isBaseline = lostBaseline && sample == experiment.Baseline;
            warnings.Add(Warnings.OfSparse(sample, files, events, Clean.FewestCells, isBaseline, IsGated(sample)));
        }

        var remaining = experiment with
        {
            Control = control,
            Conditions = conditions,
            Baseline = lostBaseline ? null : experiment.Baseline,
        };
        var found = intake with
        {
            Warnings = [.. warnings, .. intake.Warnings],
            Skipped = [.. intake.Skipped, .. _skipped.SelectMany(skipped => skipped.Files)],
        };
        return (remaining, found);
    }

    /// <summary>Replicates that are all too small may still serve together.</summary>
    private T Kept<T>(string name, T sample)
        where T : SampleParameters
    {
        var parts = sample.Parts(parameters.Experiment.Replicates);
        IReadOnlyList<string>[] kept = [.. parts.Where(part => !AreTooFew(name, part))];
        if (kept.Length == 0 && parts.Count > 1 && !AreTooFew(name, sample.Files))
        {
            return sample with { Pools = [sample.Files] };
        }

        foreach (var part in parts.Except(kept))
        {
            _skipped.Add((name, part, EventsIn(name, part)));
        }

        return sample with
        {
            Files = [.. kept.SelectMany(part => part)],
            Pools = kept,
        };
    }

    /// <summary>What is left must still be a course.</summary>
    private ConditionParameters KeptTimes(string name, ConditionParameters course)
    {
        TimedSampleParameters[] kept = [.. course.Samples.Where(sample => !AreTooFew(name, sample.Files))];
        foreach (var sample in course.Samples.Except(kept))
        {
            _skipped.Add((name, sample.Files, EventsIn(name, sample.Files)));
        }

        if (TimedSampleParameters.MakeACourse(kept))
        {
            return course with { Samples = kept };
        }

        if (kept.Length > 0)
        {
            _skipped.Add((name, [.. kept.SelectMany(sample => sample.Files)], RestOfCourse));
        }

        return course with
        {
            Samples = [],
        };
    }

    private bool IsGated(string sample) => gates.For(sample).Count > 0;

    private string InGates(string sample) => IsGated(sample) ? " inside experiment.gates" : "";

    /// <summary>Those that pass the user's gates.</summary>
    private int EventsIn(string sample, IReadOnlyList<string> files) =>
        (int)Math.Min(files.Sum(file => (long)EventsIn(sample, file)), int.MaxValue);

    private int EventsIn(string sample, string file)
    {
        if (!IsGated(sample))
        {
            return folder[file].Metadata.EventCount;
        }

        var key = (file, IsControl: sample == NamedSample.ControlName);
        if (!_passing.TryGetValue(key, out var count))
        {
            count = PassingEvents(sample, file).RowCount;
            _passing[key] = count;
        }

        return count;
    }

    private bool AreTooFew(string sample, IReadOnlyList<string> files)
    {
        var events = EventsIn(sample, files);
        if (events < Clean.FewestCells)
        {
            return true;
        }

        if (events >= EventFiles.FirstRows)
        {
            return false;
        }

        // Near the limit only the automatic gates can tell, and so few events take no time.
        var passing = StoredEvents.Pool([.. files.Select(file => PassingEvents(sample, file))]);
        var options = gates.Remaining(parameters.Cleaning).ToOptions();
        var cleaned = folder.Guarded(["experiment"], prefix: "", () => EventCleaner.Clean(passing, options));
        return Clean.AreTooFew(cleaned.Kept(passing.Fluorescence));
    }

    private Table PassingEvents(string sample, string file)
    {
        var (reading, gatePaths) = gates.Reading(file, folder.ReadingOf(file, parameters.Experiment.Compensate));
        var events = folder.Guarded(["experiment"], prefix: "", () =>
            reading.Read(folder[file].Path, gatePaths).Events
        );
        return GatedEvents.Of(events, gates.For(sample)).Passed;
    }
}
