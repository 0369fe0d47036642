using System.Collections.Immutable;

namespace FlowKin.Configuration;

/// <summary>
/// A key that no property stands for. Its value is a section with this default, or else an optional number in this
/// range.
/// </summary>
internal sealed record DeclaredKey(
    string Name,
    string Description,
    object? Section = null,
    double? Lowest = null,
    double? Highest = null
);

/// <summary>
/// A section whose keys are known only at run time. They are bound, checked and documented as properties are.
/// </summary>
internal abstract record OpenSection
{
    private ImmutableDictionary<string, object?> _given = ImmutableDictionary<string, object?>.Empty;

    public abstract IEnumerable<DeclaredKey> Keys();

    internal object? Get(string key) =>
        _given.TryGetValue(key, out var value)
            ? value
            : Keys().FirstOrDefault(declared => declared.Name == key)?.Section;

    /// <summary>Only for a fresh copy.</summary>
    internal void Set(string key, object? value) => _given = _given.SetItem(key, value);
}

/// <summary>Limits text to some names that are known only at run time.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal abstract class ChoicesAttribute : Attribute
{
    public abstract IEnumerable<string> Names { get; }
}
