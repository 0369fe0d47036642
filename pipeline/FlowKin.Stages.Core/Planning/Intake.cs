using FlowKin.Cytometry.Plates;
using FlowKin.Stages.Parameters;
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

    /// <summary>
    /// With the wells that the files themselves name, unless a sheet has named them or two files share one.
    /// </summary>
    public Intake WithWells(ExperimentParameters experiment, DataFolder folder)
    {
        if (Wells.Count > 0)
        {
            return this;
        }

        Dictionary<string, (string Plate, Well Well)> found = [];
        var names = NamedSample.AllOf(experiment).SelectMany(named => named.Sample.Files).Distinct();
        foreach (var file in names.Select(name => folder[name]))
        {
            // A file's name says nothing of one data set among several.
            var fileName = file.DataSet is null ? Path.GetFileName(file.Path) : null;
            if (Well.Of(file.Metadata, fileName) is not { } well)
            {
                return this;
            }

            var acquisition = new Acquisition(file.Name, Number: null, well, file.Metadata);
            var plate = acquisition.PlateNames().FirstOrDefault() ?? acquisition.Folder;
            found[file.Name] = (plate, well);
        }

        var areDistinct = found.Values.Distinct().Count() == found.Count;
        return areDistinct ? this with { Wells = found } : this;
    }
}
