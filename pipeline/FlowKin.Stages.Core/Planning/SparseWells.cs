using FlowKin.Cytometry;
using FlowKin.Stages.Parameters;
using FlowKin.Stages.Samples;
using FlowKin.Stages.Stored;
using FlowKin.Summaries;

namespace FlowKin.Stages.Planning;

/// <summary>
/// Leaves out the wells that hold too few cells to fit, so that one failed well does not stop a plate.
/// </summary>
internal sealed class SparseWells(RunParameters parameters, DataFolder folder)
{
    /// <summary>In place of a number of events, for files that are left out only because their course is.</summary>
    private const int RestOfCourse = -1;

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

        var conditions = new SortedDictionary<string, ConditionParameters>(StringComparer.Ordinal);
        foreach (var (name, condition) in experiment.Conditions)
        {
            var kept = condition.IsCourse() ? KeptTimes(name, condition) : Kept(name, condition);
            if (kept.Files.Count > 0 || kept.IsCourse())
            {
                conditions.Add(name, kept);
            }
        }

        rules.Require(
            conditions.Count > 0,
            ["experiment", "conditions"],
            $"every sample has too few events; a fit needs {Clean.FewestCells} cells, so measure more"
        );

        var lostBaseline = experiment.Baseline is { } baseline && !conditions.ContainsKey(baseline);
        List<Warning> warnings = [];
        foreach (var (sample, files, events) in _skipped)
        {
            var isBaseline = lostBaseline && sample == experiment.Baseline;
            warnings.Add(Warnings.OfSparse(sample, files, events, Clean.FewestCells, isBaseline));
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
        IReadOnlyList<string>[] kept = [.. parts.Where(part => !AreTooFew(part))];
        if (kept.Length == 0 && parts.Count > 1 && !AreTooFew(sample.Files))
        {
            return sample with { Pools = [sample.Files] };
        }

        foreach (var part in parts.Except(kept))
        {
            _skipped.Add((name, part, EventsIn(part)));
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
        TimedSampleParameters[] kept = [.. course.Samples.Where(sample => !AreTooFew(sample.Files))];
        foreach (var sample in course.Samples.Except(kept))
        {
            _skipped.Add((name, sample.Files, EventsIn(sample.Files)));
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

    private int EventsIn(IReadOnlyList<string> files) =>
        (int)Math.Min(files.Sum(name => (long)folder[name].Metadata.EventCount), int.MaxValue);

    private bool AreTooFew(IReadOnlyList<string> files)
    {
        var events = EventsIn(files);
        if (events < Clean.FewestCells)
        {
            return true;
        }

        if (events >= EventFiles.FirstRows)
        {
            return false;
        }

        // Near the limit only the gates can tell, and so few events take no time.
        return folder.Guarded(["experiment"], prefix: "", () => Clean.AreTooFew(GatedReadings(files)));
    }

    private double[] GatedReadings(IReadOnlyList<string> files)
    {
        var compensate = parameters.Experiment.Compensate;
        var tables = files.Select(name => folder.ReadingOf(name, compensate).Read(folder[name].Path).Events);
        var events = StoredEvents.Pool([.. tables]);
        return EventCleaner.Clean(events, parameters.Cleaning.ToOptions()).Kept(events.Fluorescence);
    }
}
