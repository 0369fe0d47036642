using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;

namespace FlowKin.Configuration.Shapes;

/// <summary>A record's property, or a declared key, seen as a key.</summary>
internal sealed record Field(
    string Key,
    Shape Shape,
    string Description,
    bool IsMarkedRequired,
    Func<object, object?> ValueIn,
    Action<object, object?> SetIn
)
{
    public static Field Of(PropertyInfo property)
    {
        var range = Interval.Of(property.GetCustomAttribute<RangeAttribute>());
        var length = new Interval(
            property.GetCustomAttribute<MinLengthAttribute>()?.Length,
            property.GetCustomAttribute<MaxLengthAttribute>()?.Length
        );
        var declared = new NullabilityInfoContext().Create(property);
        var shape = property.GetCustomAttribute<ChoicesAttribute>() is { } choices
            ? new ChoiceShape([.. choices.Names])
            {
                IsNullable = declared.ReadState == NullabilityState.Nullable,
                OrNumber = property.IsDefined(typeof(RangeAttribute)) ? new(typeof(double), range) : null,
            }
            : ShapeOf(declared, range, length);
        return new Field(
            JsonNamingPolicy.SnakeCaseLower.ConvertName(property.Name),
            shape,
            property.GetCustomAttribute<DescriptionAttribute>()?.Description ?? "",
            property.IsDefined(typeof(RequiredMemberAttribute)),
            property.GetValue,
            property.SetValue
        );
    }

    public static Field Of(DeclaredKey key) =>
        new(
            key.Name,
            key.Section is null
                ? new NumberShape(typeof(double), new(key.Lowest, key.Highest)) { IsNullable = true }
                : RecordShape.Of(key.Section.GetType()),
            key.Description,
            IsMarkedRequired: false,
            section => ((OpenSection)section).Get(key.Name),
            (section, value) => ((OpenSection)section).Set(key.Name, value)
        );

    /// <param name="sectionDefault">The parent's default for the section, which has already set every required property.</param>
    public bool IsRequired(object? sectionDefault) => sectionDefault is null && IsMarkedRequired;

    // On a collection, a length limits the collection and a range limits each of its numbers.
    private static Shape ShapeOf(NullabilityInfo declared, Interval range, Interval length)
    {
        var type = Nullable.GetUnderlyingType(declared.Type) ?? declared.Type;
        var generic = type.IsGenericType ? type.GetGenericTypeDefinition() : null;
        Shape shape = type switch
        {
            { IsEnum: true } => new ChoiceShape([.. Enum.GetValues(type).Cast<object>()]),
            _ when type == typeof(bool) => new SwitchShape(),
            _ when type == typeof(int) || type == typeof(long) || type == typeof(double) => new NumberShape(
                type,
                range
            ),
            _ when type == typeof(ulong) => new NumberShape(type, range with { Low = range.Low ?? 0 }),
            _ when type == typeof(string) || type == typeof(PathValue) => new TextShape(
                type == typeof(PathValue),
                length
            ),
            _ when generic == typeof(IReadOnlyList<>) => new ListShape(type.GenericTypeArguments[0], Element(), length),
            _ when generic == typeof(IReadOnlyDictionary<,>) && type.GenericTypeArguments[0] == typeof(string) =>
                new MapShape(type.GenericTypeArguments[1], Element(), length),
            _ => RecordShape.Of(type),
        };
        return shape with { IsNullable = declared.ReadState == NullabilityState.Nullable };

        Shape Element() => ShapeOf(declared.GenericTypeArguments[^1], range, new Interval());
    }
}
