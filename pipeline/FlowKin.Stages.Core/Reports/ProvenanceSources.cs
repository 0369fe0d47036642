using System.Reflection;
using FlowKin.Configuration;
using FlowKin.Stages.Parameters;
using FlowKin.Summaries;

namespace FlowKin.Stages.Reports;

internal static class ProvenanceSources
{
    /// <summary>Where the data lie, where tasks run and what else the file asks for do not change the fit.</summary>
    private static readonly string[] Unrelated = ["experiment.data", "paper", "calibration", "slurm"];

    /// <summary>The version and the parameters. The files are added once they have been read.</summary>
    public static Provenance Of(RunParameters parameters)
    {
        var version = typeof(Provenance).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!;
        var values = ParameterValues
            .Flatten(parameters)
            .Where(entry => entry.Value != "null" && !IsUnrelated(entry.Key))
            .ToDictionary();
        return new Provenance(
            Summary.CurrentFormat,
            version.InformationalVersion,
            Parameters: values,
            Files: new Dictionary<string, string>()
        );
    }

    private static bool IsUnrelated(string key) =>
        Unrelated.Any(section => key == section || key.StartsWith(section + ".", StringComparison.Ordinal));
}
