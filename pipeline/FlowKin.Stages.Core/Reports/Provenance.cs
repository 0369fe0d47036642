using System.Reflection;
using FlowKin.Configuration;
using FlowKin.Stages.Parameters;

namespace FlowKin.Stages.Reports;

/// <summary>provenance.json: all that it takes to repeat a fit.</summary>
/// <param name="Parameters">Every value, defaults included, as --set would take it.</param>
/// <param name="Files">The SHA-256 of each, by its name.</param>
internal sealed record Provenance(
    int Format,
    string Version,
    IReadOnlyDictionary<string, string> Parameters,
    IReadOnlyDictionary<string, string> Files
)
{
    /// <summary>Where the data lie, where tasks run and what else the file asks for do not change the fit.</summary>
    private static readonly string[] Unrelated = ["experiment.data", "paper", "calibration", "slurm"];

    public static Provenance Of(RunParameters parameters) =>
        new(
            Summary.CurrentFormat,
            typeof(Provenance)
                .Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!
                .InformationalVersion,
            ParameterValues
                .Flatten(parameters)
                .Where(value =>
                    value.Value != "null"
                    && !Unrelated.Any(key =>
                        value.Key == key || value.Key.StartsWith(key + ".", StringComparison.Ordinal)
                    )
                )
                .ToDictionary(),
            new Dictionary<string, string>()
        );

    public Provenance With(IEnumerable<KeyValuePair<string, string>> files) =>
        this with
        {
            Parameters = Sorted(Parameters),
            Files = Sorted(files.Concat(Files).DistinctBy(file => file.Key)),
        };

    private static SortedDictionary<string, string> Sorted(IEnumerable<KeyValuePair<string, string>> entries) =>
        new(entries.ToDictionary(), StringComparer.Ordinal);
}
