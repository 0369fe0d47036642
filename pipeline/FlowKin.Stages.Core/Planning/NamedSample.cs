using System.Globalization;
using System.Text.RegularExpressions;
using FlowKin.Stages.Parameters;
using static System.FormattableString;

namespace FlowKin.Stages.Planning;

/// <summary>The control, a steady condition, or one time of a course.</summary>
/// <param name="Key">Where it stands in the parameter file.</param>
internal sealed partial record NamedSample(string Name, SampleParameters Sample, string[] Key)
{
    public const string ControlName = "control";

    /// <summary>The name of the condition that it belongs to.</summary>
    public string Condition { get; init; } = Name;

    /// <summary>Null unless it is part of a course.</summary>
    public double? Hour { get; init; }

    /// <summary>The control if there is one, then the conditions, each course in order of time.</summary>
    public static IReadOnlyList<NamedSample> AllOf(ExperimentParameters experiment) =>
        [
            .. experiment.Control is { } control
                ? [new(ControlName, control, ["experiment", "control"])]
                : Array.Empty<NamedSample>(),
            .. InOrder(experiment.Conditions.Keys).SelectMany(name => Of(name, experiment.Conditions[name])),
        ];

    /// <summary>By name, with numbers in order of size. The file's own order must not matter.</summary>
    public static IEnumerable<string> InOrder(IEnumerable<string> names) =>
        names.OrderBy(WithPaddedNumbers, StringComparer.Ordinal).ThenBy(name => name, StringComparer.Ordinal);

    /// <summary>That of <see cref="InOrder"/>.</summary>
    public static IComparer<string> Order { get; } =
        Comparer<string>.Create(
            (first, second) =>
                string.CompareOrdinal($"{WithPaddedNumbers(first)}\n{first}", $"{WithPaddedNumbers(second)}\n{second}")
        );

    private static IEnumerable<NamedSample> Of(string name, ConditionParameters condition) =>
        !condition.IsCourse()
            ? [new(name, condition, ["experiment", "conditions", name])]
            : condition
                .Samples.Index()
                .OrderBy(own => own.Item.Hours())
                .ThenBy(own => own.Item.Files[0], StringComparer.Ordinal)
                .GroupBy(own => Invariant($"{name} at {own.Item.Hours():0.###} h"))
                .SelectMany(same =>
                    same.Select(
                        (own, repeat) =>
                            new NamedSample(
                                repeat == 0 ? same.Key : Invariant($"{same.Key} ({repeat + 1})"),
                                condition with
                                {
                                    Files = own.Item.Files,
                                },
                                ["experiment", "conditions", name, "samples", Invariant($"{own.Index}")]
                            )
                            {
                                Condition = name,
                                Hour = own.Item.Hours(),
                            }
                    )
                );

    private static string WithPaddedNumbers(string name) =>
        Number()
            .Replace(name, match =>
                double.Parse(match.Value, CultureInfo.InvariantCulture)
                    .ToString("000000000000.000000000", CultureInfo.InvariantCulture)
            );

    [GeneratedRegex(@"[0-9]+(\.[0-9]+)?", RegexOptions.ExplicitCapture, matchTimeoutMilliseconds: 1000)]
    private static partial Regex Number();
}
