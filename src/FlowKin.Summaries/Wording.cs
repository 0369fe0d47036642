using System.Globalization;
using FlowKin.Fitting.Comparing;
using FlowKin.Fitting.Estimates;
using FlowKin.Reporting.Experiment;

namespace FlowKin.Summaries;

/// <summary>Numbers as they read in a table or a sentence.</summary>
internal static class Wording
{
    /// <summary>To three significant digits.</summary>
    public static string Number(double value) => Number(value, digits: 3);

    public static string Number(double value, int digits)
    {
        var needsNoExponent = Math.Abs(value) is 0 or (>= 1e-3 and < 1e6);
        if (!needsNoExponent)
        {
            return value.ToString(digits > 2 ? "0.0#e0" : "0.0e0", CultureInfo.InvariantCulture);
        }

        var rounded = double.Parse(
            value.ToString($"E{digits - 1}", CultureInfo.InvariantCulture),
            CultureInfo.InvariantCulture
        );
        return rounded.ToString("#,0.#####", CultureInfo.InvariantCulture);
    }

    /// <summary>To two significant digits, as in 1.2e-3.</summary>
    public static string Scientific(double value) => value.ToString("0.0e0", CultureInfo.InvariantCulture);

    public static string Percent(double share) => $"{Number(100 * share)}%";

    public static string Fixed(double value, int decimals) =>
        value.ToString($"N{decimals}", CultureInfo.InvariantCulture);

    public static string Interval(Estimate estimate, Func<double, string> format) =>
        $"{format(estimate.Median)} ({format(estimate.Q05)}–{format(estimate.Q95)})";

    public static string Interval(Inference.Diagnostics.Interval share) =>
        $"{Percent(share.Median)} ({Percent(share.Q05)}–{Percent(share.Q95)})";

    public static ShownQuantity Shown(QuantityLabel label) => new(label.Title, label.Symbol, label.Unit, label.IsShare);

    public static string Heading(QuantityLabel quantity) =>
        Shown(quantity).Heading + (quantity.Unit.Length > 0 ? $" ({quantity.Unit})" : "");

    public static string Answer(Estimate estimate, QuantityLabel quantity) =>
        Answer(estimate, quantity.IsShare ? Percent : Number);

    /// <summary>The estimate with its interval; or only a bound, where the prior decides the rest.</summary>
    public static string Answer(Estimate estimate, Func<double, string> format) =>
        estimate switch
        {
            { Identified: true } => Interval(estimate, format),
            { LowerBound: { } lower, UpperBound: { } upper } => $"between {format(lower)} and {format(upper)}",
            { LowerBound: { } lower } => $"above {format(lower)}",
            { UpperBound: { } upper } => $"below {format(upper)}",
            _ => "not determined",
        };

    public static string WithUnit(Estimate estimate, QuantityLabel quantity)
    {
        var answer = Answer(estimate, quantity);
        if (!estimate.Identified && !estimate.HasBound())
        {
            return answer;
        }

        var unit = quantity.Unit.Replace("1/", "per ", StringComparison.Ordinal);
        return $"{answer} {unit}".TrimEnd();
    }

    /// <summary>A share, to a whole percent.</summary>
    public static string Rough(double share) => $"{Fixed(100 * share, 0)}%";

    public static string Listed(IReadOnlyList<string> items) =>
        items.Count == 1 ? items[0] : $"{string.Join(", ", items.SkipLast(1))} and {items[^1]}";

    public static string Verdict(SwitchingVerdict verdict) =>
        verdict switch
        {
            SwitchingVerdict.Needed => "needed",
            SwitchingVerdict.NotNeeded => "not needed",
            _ => "no model fits",
        };

    public static string Finding(Verdict verdict) =>
        verdict switch
        {
            { Failure: not null } => "not fitted",
            { Switching: SwitchingVerdict.NoModelFits } => Verdict(verdict.Switching),
            _ => $"switching {Verdict(verdict.Switching)}",
        };
}
