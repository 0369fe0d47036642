using System.Collections;
using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;

namespace FlowKin.Engine.Keys;

/// <summary>
/// A work record as dotted paths and exact values. What cannot be written down faithfully is refused, since leaving it
/// out would serve stale results.
/// </summary>
internal sealed class FlatParameters
{
    private const int DeepestNesting = 32;
    private const BindingFlags Instance = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    private readonly SortedDictionary<string, string> _values = new(StringComparer.Ordinal);
    private readonly Dictionary<string, TaskInput> _inputs = [];
    private readonly HashSet<Type> _types = [];
    private readonly Type _workType;

    public FlatParameters(Work work)
    {
        _workType = work.GetType();
        AddMembers("", work, depth: 0);
    }

    public IReadOnlyDictionary<string, string> Values => _values;

    /// <summary>
    /// Each <see cref="TypedInput"/> met, by its path. It enters a key by its content, and not as a value.
    /// </summary>
    public IReadOnlyDictionary<string, TaskInput> Inputs => _inputs;

    /// <summary>
    /// The run-time types met. Behind an abstract property there may be code that the work never names.
    /// </summary>
    public IReadOnlyCollection<Type> Types => _types;

    private static string? Scalar(object? value) =>
        value switch
        {
            null => "null",
            bool flag => flag ? "true" : "false",
            string or char => Quote(value.ToString()!),
            Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString()!),
            DateTime or DateTimeOffset or TimeOnly => ((IFormattable)value).ToString("O", CultureInfo.InvariantCulture),
            IFormattable number when value.GetType().Assembly == typeof(double).Assembly => number.ToString(
                format: null,
                CultureInfo.InvariantCulture
            ),
            _ => null,
        };

    private static string Quote(string text)
    {
        var escaped = text.Replace("\\", "\\\\", StringComparison.Ordinal)
            .Replace("\"", "\\\"", StringComparison.Ordinal);
        return $"\"{escaped}\"";
    }

    private static bool IsPlainName(string text) =>
        text.Length > 0 && text.All(letter => char.IsLetterOrDigit(letter) || letter is '_' or '-');

    private static bool IsFrameworkType(Type type) =>
        type.Namespace?.StartsWith("System", StringComparison.Ordinal) == true;

    private static string Join(string path, string name) => path.Length == 0 ? name : $"{path}.{name}";

    private static string PathOf(string path, MemberInfo member) =>
        Join(path, JsonNamingPolicy.SnakeCaseLower.ConvertName(member.Name));

    private void Add(string path, object? value, Type declared, int depth)
    {
        if (depth > DeepestNesting)
        {
            throw Refusal(path, "nests without end");
        }

        if (Scalar(value) is { } scalar)
        {
            _values.Add(path, scalar);
            return;
        }

        if (value is TypedInput input)
        {
            _inputs.Add(path, input.Source);
            _types.Add(input.GetType());
            return;
        }

        var countBefore = _values.Count + _inputs.Count;
        switch (value)
        {
            case Delegate or MemberInfo or Stream or FileSystemInfo:
                throw Refusal(path, $"is a {value.GetType().Name}, which has no value to record");
            case IDictionary dictionary:
                AddEntries(path, dictionary, depth);
                break;
            case Array { Rank: > 1 }:
                throw Refusal(path, "is a rectangular array; use a list of lists");
            case IEnumerable items:
                AddItems(path, items, depth);
                break;
            default:
                var expectedType = Nullable.GetUnderlyingType(declared) ?? declared;
                if (value!.GetType() != expectedType)
                {
                    _values.Add(Join(path, "$type"), value.GetType().ToString());
                }

                AddMembers(path, value, depth);
                break;
        }

        if (_values.Count + _inputs.Count == countBefore)
        {
            _values.Add(path, "empty");
        }
    }

    private void AddEntries(string path, IDictionary dictionary, int depth)
    {
        foreach (var key in dictionary.Keys)
        {
            var name = key is string text && IsPlainName(text) ? text : Scalar(key);
            if (name is null)
            {
                throw Refusal(path, "has keys that are not text, numbers or enums");
            }

            AddElement(Join(path, name), dictionary[key], depth);
        }
    }

    private void AddItems(string path, IEnumerable items, int depth)
    {
        foreach (var (index, item) in items.Cast<object?>().Index())
        {
            AddElement($"{path}[{index}]", item, depth);
        }
    }

    // Collections are covariant, so an element's declared type is not reliable. Only a record without a base is
    // unambiguous.
    private void AddElement(string path, object? element, int depth)
    {
        var type = element?.GetType() ?? typeof(object);
        var derived = type.BaseType != typeof(object) && type.BaseType != typeof(ValueType);
        var polymorphic = derived || !type.GetInterfaces().All(IsFrameworkType);
        Add(path, element, polymorphic ? typeof(object) : type, depth + 1);
    }

    private void AddMembers(string path, object value, int depth)
    {
        var type = value.GetType();
        _types.Add(type);
        foreach (var property in type.GetProperties(Instance))
        {
            AddProperty(path, value, property, depth);
        }

        foreach (var field in type.GetFields(BindingFlags.Instance | BindingFlags.Public))
        {
            Add(PathOf(path, field), field.GetValue(value), field.FieldType, depth + 1);
        }
    }

    private void AddProperty(string holderPath, object holder, PropertyInfo property, int depth)
    {
        var getter = property.GetMethod;
        if (
            getter is null
            || getter.GetParameters().Length > 0
            || Attribute.IsDefined(property, typeof(NotInKeyAttribute))
        )
        {
            return;
        }

        if (getter.IsPublic)
        {
            var path = PathOf(holderPath, property);
            if (property.PropertyType.IsByRefLike)
            {
                throw Refusal(path, "is a span");
            }

            Add(path, property.GetValue(holder), property.PropertyType, depth + 1);
        }
        else if (property.Name != "EqualityContract" && getter.IsDefined(typeof(CompilerGeneratedAttribute)))
        {
            throw Refusal(PathOf(holderPath, property), "holds a value but is not public");
        }
    }

    private NotSupportedException Refusal(string path, string fault) =>
        new(
            $"The parameter {path} of {_workType.Name} cannot enter a key: it {fault}. "
                + "Change it, or mark it [NotInKey]."
        );
}
