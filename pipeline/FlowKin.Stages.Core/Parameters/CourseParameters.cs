using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Globalization;
using System.Text.RegularExpressions;
using FlowKin.Kinetics;
using FlowKin.Kinetics.Courses;
using FlowKin.Kinetics.Models;

namespace FlowKin.Stages.Parameters;

internal enum ChangeSetting
{
    Auto,
    Activation,
    Inactivation,
    Production,
    Loss,
}

internal sealed partial record TimedSampleParameters
{
    [Description(
        "Since the change, and negative before it: a number of hours, or with a unit as in 29 min, 1.5 h, 90 s or 2 d."
    )]
    public required string Time { get; init; }

    [Description(
        "When its treatment ended, on the same clock as time and written like it. 0 is never treated. Unset, the "
            + "treatment never ends."
    )]
    public string? Washout { get; init; }

    [Description("Measured at that time. They are pooled.")]
    [MinLength(1)]
    public required IReadOnlyList<string> Files { get; init; }

    /// <summary>Null if the time cannot be read.</summary>
    public double? Hours() => HoursOf(Time);

    /// <summary>Null if there is none, or it cannot be read.</summary>
    public double? WashoutHours() => Washout is null ? null : HoursOf(Washout);

    /// <summary>Whether they differ in time or in wash-out, and one of them follows the change.</summary>
    public static bool MakeACourse(IReadOnlyList<TimedSampleParameters> samples)
    {
        var histories = samples.DistinctBy(sample => (sample.Hours(), sample.WashoutHours()));
        return histories.Count() > 1 && samples.Any(sample => sample.Hours() > 0);
    }

    private static double? HoursOf(string text)
    {
        var match = Duration().Match(text.Replace('\u2212', '-'));
        if (!match.Success)
        {
            return null;
        }

        var digits = match.Groups["number"].Value;
        var isNumber = double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        return isNumber && Math.Abs(number) < 1e7 ? number * HoursIn(match.Groups["unit"].Value) : null;
    }

    private static double HoursIn(string unit) =>
        unit.ToUpperInvariant() switch
        {
            ['S', ..] => 1 / 3600.0,
            ['M', ..] => 1 / 60.0,
            ['D', ..] => 24,
            _ => 1,
        };

    [GeneratedRegex(
        @"^\s*(?<number>[-+]?[0-9.]+(e[-+]?[0-9]+)?)"
            + @"\s*(?<unit>s|secs?|seconds?|m|mins?|minutes?|h|hrs?|hours?|d|days?)?\s*\z",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture,
        matchTimeoutMilliseconds: 1000
    )]
    private static partial Regex Duration();
}

/// <summary>What a stand-in's rates become. Those that are unset stay.</summary>
internal sealed record AfterParameters
{
    [Description("Per cycle.")]
    [Range(Limits.SmallestRate, Limits.LargestRate)]
    public double? LambdaAct { get; init; }

    [Description("Per cycle.")]
    [Range(Limits.SmallestRate, Limits.LargestRate)]
    public double? LambdaIna { get; init; }

    [Description("The rate at which a silent gene is locked for good while the treatment has effect, per cycle.")]
    [Range(0.0, Limits.LargestRate)]
    public double LambdaLock { get; init; }

    [Description("Per hour.")]
    [Range(Limits.SmallestProduction, 1e9)]
    public double? Beta { get; init; }

    [Description("Per hour, with that of half_life and without dilution.")]
    [Range(1e-6, 1000.0)]
    public double? LossRate { get; init; }

    [Description("In hours.")]
    [Range(0.0, 1e4)]
    public double Delay { get; init; }

    [Description("From a sample's washout until the old rates return, in hours.")]
    [Range(0.0, 1e4)]
    public double WashoutDelay { get; init; }

    [Description("The SD between cells of each changed rate's logarithm.")]
    [Range(0.0, 3.0)]
    public double ResponseVariation { get; init; }

    public Response From(CellKinetics before, double cycleHours)
    {
        var factor = (Beta * cycleHours / before.Production) ?? 1;
        var after = before with
        {
            Production = factor * before.Production,
            IdleProduction = factor * before.IdleProduction,
            Switching = new(
                Activation: LambdaAct ?? before.Switching.Activation,
                Inactivation: LambdaIna ?? before.Switching.Inactivation
            ),
            Loss = (LossRate * cycleHours) ?? before.Loss,
            Locking = before.Locking with { FromSilent = LambdaLock },
        };
        return new(before, after, ResponseVariation);
    }
}
