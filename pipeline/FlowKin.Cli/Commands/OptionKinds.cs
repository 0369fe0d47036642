using System.CommandLine;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text.Json;
using FlowKin.Engine;

namespace FlowKin.Cli.Commands;

/// <summary>The kinds of value that flowkin's options take.</summary>
internal static class OptionKinds
{
    public static ValueOption<double> Number(
        string name,
        string placeholder,
        double smallest,
        double largest,
        bool orZero = false
    )
    {
        bool TryParse(string text, out double value)
        {
            if (!TryNumber(text, out value))
            {
                return false;
            }

            var isInRange = value >= smallest && value <= largest;
            return isInRange || (orZero && value == 0);
        }

        var range = string.Create(CultureInfo.InvariantCulture, $"a number from {smallest:g6} to {largest:g6}");
        return new(name, placeholder, allowed: orZero ? $"0, or {range}" : range, TryParse);
    }

    /// <summary>Takes 1e6 as well as 1000000.</summary>
    public static ValueOption<int> Count(string name)
    {
        var allowed = string.Create(CultureInfo.InvariantCulture, $"a whole number from 1 to {int.MaxValue}");
        return new(name, placeholder: "N", allowed, TryCount);
    }

    public static ValueOption<int> Jobs() =>
        Count("--jobs")
            .Described(
                "The most cores to use. It never changes a result.",
                fallback: Environment.ProcessorCount.ToString(CultureInfo.InvariantCulture)
            );

    public static ValueOption<string> Out(string fallback = "artifacts") =>
        Path("--out", "DIR").Described("The folder of the store and the results.", fallback);

    public static Option<bool> Flag(string name, string description) =>
        new(name) { Arity = ArgumentArity.Zero, Description = description };

    public static ValueOption<ulong> Seed() =>
        new("--seed", placeholder: "N", allowed: "a whole number, 0 or more", TrySeed);

    public static ValueOption<string> Path(string name, string placeholder) =>
        new(name, placeholder, allowed: "a path", TryPath);

    public static ValueOption<T> Choice<T>(string name)
        where T : struct, Enum => Choice(name, Enum.GetValues<T>(), Spell);

    public static ValueOption<T> Choice<T>(string name, IEnumerable<T> values, Func<T, string> spell)
    {
        var choices = values.ToDictionary(spell, StringComparer.OrdinalIgnoreCase);
        return new(
            name,
            placeholder: string.Join('|', choices.Keys),
            allowed: $"one of {string.Join(", ", choices.Keys)}",
            choices.TryGetValue
        );
    }

    public static string Spell<T>(T choice)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(choice.ToString());

    private static bool TryCount(string text, out int count) =>
        int.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out count) && count >= 1;

    private static bool TrySeed(string text, out ulong seed) =>
        ulong.TryParse(text, CultureInfo.InvariantCulture, out seed);

    private static bool TryPath(string text, out string path)
    {
        path = text;
        return !string.IsNullOrWhiteSpace(text);
    }

    // Without thousands separators, so that a decimal comma is refused rather than read as 15 for 1,5.
    private static bool TryNumber(string text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
}

/// <summary>An option with one value. Its errors name the option, what was typed, and what is allowed.</summary>
internal sealed class ValueOption<T> : Option<string>
{
    private readonly string _allowed;
    private readonly Parser _parse;

    public ValueOption(string name, string placeholder, string allowed, Parser parse)
        : base(name)
    {
        HelpName = placeholder;
        _allowed = allowed;
        _parse = parse;
    }

    public delegate bool Parser(string text, [MaybeNullWhen(false)] out T value);

    /// <param name="fallback">
    /// The default, as a user would type it. Without one, the option must be given if it is read.
    /// </param>
    public ValueOption<T> Described(string description, string? fallback = null)
    {
        Description = description;
        DefaultValueFactory = fallback is null ? null : _ => fallback;
        return this;
    }

    public T Read(ParseResult given)
    {
        var text = given.GetValue(this) ?? throw new InputException($"{Name} is missing; expected {_allowed}");
        return _parse(text, out var value) ? value : throw new InputException($"{Name} {text}: expected {_allowed}");
    }
}
