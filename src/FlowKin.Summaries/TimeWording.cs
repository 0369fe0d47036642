using FlowKin.Fitting.Estimates;
using FlowKin.Reporting.Experiment;
using static FlowKin.Summaries.Wording;

namespace FlowKin.Summaries;

/// <summary>A course's rates and times, each in a fitting unit. What is only a bound reads as one.</summary>
/// <param name="lastHour">That of its last sample.</param>
internal sealed class TimeWording(double lastHour)
{
    public DurationUnit Unit { get; } = DurationUnit.Fitting(lastHour);

    public static TimeWording Of(ConditionSummary course) => new(course.Samples![^1].Time);

    /// <summary>Such as "after 14 h (12–16)" or "within 2 days".</summary>
    public static string Delay(Estimate hours)
    {
        static string Duration(double hours) => DurationUnit.Fitting(hours).Written(hours);

        var unit = DurationUnit.Fitting(hours.Median);
        var range = $"{Number(unit.Count(hours.Q05))}–{Number(unit.Count(hours.Q95))}";
        return hours switch
        {
            { Identified: true } => $"after {unit.Written(hours.Median)} ({range})",
            { LowerBound: { } lower, UpperBound: { } upper } =>
                $"after a delay of between {Duration(lower)} and {Duration(upper)}",
            { LowerBound: { } lower } => $"after more than {Duration(lower)}",
            { UpperBound: { } upper } => $"within {Duration(upper)}",
            _ => "after a delay that the data do not fix",
        };
    }

    /// <summary>Such as "0.53 a day (0.41–0.7)", "above 3.2 a day" or "not determined".</summary>
    public string Rate(Estimate perHour)
    {
        string InUnit(double rate) => Number(Unit.Rate(rate));

        if (perHour.Identified)
        {
            return $"{InUnit(perHour.Median)} {Unit.Per} ({InUnit(perHour.Q05)}–{InUnit(perHour.Q95)})";
        }

        var answer = Answer(perHour, InUnit);
        return perHour.HasBound() ? $"{answer} {Unit.Per}" : answer;
    }

    /// <summary>Such as "7 days (treated for 2 days)".</summary>
    public string Sample(double hour, double? washout) =>
        washout is null ? Unit.Written(hour) : $"{Unit.Written(hour)} ({Unit.Pulse(washout)})";
}
