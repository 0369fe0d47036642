using System.CommandLine;
using System.Diagnostics.CodeAnalysis;
using FlowKin.Engine;

namespace FlowKin.Cli.Commands;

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

    /// <param name="fallback">The default, as a user would type it. Without one, the option must be given if it is read.</param>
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
