using System.Globalization;
using System.Text.RegularExpressions;
using FlowKin.Stages.Parameters;

namespace FlowKin.Stages.Planning;

/// <param name="Key">Where it stands in the parameter file.</param>
internal sealed partial record NamedSample(string Name, SampleParameters Sample, string[] Key)
{
    public const string ControlName = "control";

    /// <summary>The control, then the conditions by name, with numbers in order of size. The file's own order must not matter.</summary>
    public static IReadOnlyList<NamedSample> AllOf(ExperimentParameters experiment) =>
    [
        new(ControlName, experiment.Control, ["experiment", "control"]),
        .. experiment.Conditions
            .OrderBy(condition => WithPaddedNumbers(condition.Key), StringComparer.Ordinal).ThenBy(condition => condition.Key, StringComparer.Ordinal)
            .Select(condition => new NamedSample(condition.Key, condition.Value, ["experiment", "conditions", condition.Key])),
    ];

    private static string WithPaddedNumbers(string name) =>
        Number().Replace(name, match => double.Parse(match.Value, CultureInfo.InvariantCulture).ToString("000000000000.000000000", CultureInfo.InvariantCulture));

    [GeneratedRegex(@"[0-9]+(\.[0-9]+)?", RegexOptions.ExplicitCapture, matchTimeoutMilliseconds: 1000)]
    private static partial Regex Number();
}
