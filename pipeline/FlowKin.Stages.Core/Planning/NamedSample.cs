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

    /// <summary>When its treatment ended, in hours. 0 if it never began, and null if it never ended.</summary>
    public double? Washout { get; init; }

    /// <summary>The control if there is one, then the conditions, each course in order of time.</summary>
    public static IReadOnlyList<NamedSample> AllOf(ExperimentParameters experiment)
    {
        List<NamedSample> samples = [];
        if (experiment.Control is { } control)
        {
            samples.Add(new NamedSample(ControlName, control, ["experiment", "control"]));
        }

        foreach (var name in InOrder(experiment.Conditions.Keys))
        {
            var condition = experiment.Conditions[name];
            if (condition.IsCourse())
            {
                samples.AddRange(TimesOf(name, condition));
            }
            else
            {
                samples.Add(new NamedSample(name, condition, ["experiment", "conditions", name]));
            }
        }

        return samples;
    }

    /// <summary>By name, with numbers in order of size. The file's own order must not matter.</summary>
    public static IEnumerable<string> InOrder(IEnumerable<string> names) =>
        names.OrderBy(WithPaddedNumbers, StringComparer.Ordinal).ThenBy(name => name, StringComparer.Ordinal);

    /// <summary>That of <see cref="InOrder"/>.</summary>
    public static IComparer<string> Order { get; } =
        Comparer<string>.Create((first, second) => string.CompareOrdinal(SortKey(first), SortKey(second)));

    /// <summary>A time that comes again is numbered, as in "pulse at 2 h (2)".</summary>
    private static IEnumerable<NamedSample> TimesOf(string name, ConditionParameters course)
    {
        var inOrder = course
            .Samples.Select(
                (sample, place) => (Hour: sample.Hours(), Washout: sample.WashoutHours(), sample.Files, Place: place)
            )
            .OrderBy(sample => sample.Hour)
            .ThenBy(sample => sample.Washout ?? double.PositiveInfinity)
            .ThenBy(sample => sample.Files[0], StringComparer.Ordinal);
        foreach (var atOneTime in inOrder.GroupBy(sample => NameOf(name, sample.Hour, sample.Washout)))
        {
            foreach (var (repeat, sample) in atOneTime.Index())
            {
                var sampleName = repeat == 0 ? atOneTime.Key : Invariant($"{atOneTime.Key} ({repeat + 1})");
                var withFiles = course with { Files = sample.Files };
                string[] key = ["experiment", "conditions", name, "samples", Invariant($"{sample.Place}")];
                yield return new NamedSample(sampleName, withFiles, key)
                {
                    Condition = name,
                    Hour = sample.Hour,
                    Washout = sample.Washout,
                };
            }
        }
    }

    private static string NameOf(string course, double? hour, double? washout)
    {
        var atTime = Invariant($"{course} at {hour:0.###} h");
        return washout switch
        {
            null => atTime,
            0 => $"{atTime}, untreated",
            _ => Invariant($"{atTime}, wash-out at {washout:0.###} h"),
        };
    }

    private static string SortKey(string name) => $"{WithPaddedNumbers(name)}\n{name}";

    private static string WithPaddedNumbers(string name) => Number().Replace(name, Padded);

    private static string Padded(Match digits)
    {
        var number = double.Parse(digits.Value, CultureInfo.InvariantCulture);
        return number.ToString("000000000000.000000000", CultureInfo.InvariantCulture);
    }

    [GeneratedRegex(@"[0-9]+(\.[0-9]+)?", RegexOptions.ExplicitCapture, matchTimeoutMilliseconds: 1000)]
    private static partial Regex Number();
}
