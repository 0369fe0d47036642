using FlowKin.Configuration.Yaml;

namespace FlowKin.Configuration.Shapes;

/// <summary>What a property accepts. Binding, the schema and the reference all read it, so they cannot disagree.</summary>
internal abstract record Shape
{
    public bool IsNullable { get; init; }

    /// <summary>The type, as the documentation names it.</summary>
    public abstract string Name { get; }

    /// <summary>Completes the sentence "expected ...".</summary>
    public abstract string Allowed { get; }

    public static string Join(string parent, string key) => parent.Length == 0 ? key : $"{parent}.{key}";

    /// <summary>The shape under a key, or null if no such key is allowed.</summary>
    public virtual Shape? Child(string key) => null;

    /// <param name="fallback">The default, which supplies whatever a partly given section leaves out.</param>
    public object? Bind(Node node, string key, object? fallback) => node.IsNull && IsNullable ? null : BindValue(node, key, fallback);

    /// <summary>The value of a key that was not given, in a section at <paramref name="origin"/>.</summary>
    public virtual object BindDefault(object fallback, Origin origin) => fallback;

    /// <summary>One line of YAML.</summary>
    public string Format(object? value) => value is null ? "null" : FormatValue(value);

    protected abstract object BindValue(Node node, string key, object? fallback);

    protected abstract string FormatValue(object value);

    protected ParameterException Refusal(Node node, string key, string problem) => node.Origin.Error(key, $"{problem}; expected {Allowed}");

    protected ParameterException WrongKind(Node node, string key) => Refusal(node, key, $"found {node.Summary}");
}
