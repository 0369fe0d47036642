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
            ? ShapeOfChoices(property, choices, declared, range)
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

    public static Field Of(DeclaredKey key)
    {
        Shape shape = key.Section is null
            ? new NumberShape(typeof(double), new Interval(key.Lowest, key.Highest)) { IsNullable = true }
            : RecordShape.Of(key.Section.GetType());
        return new Field(
            key.Name,
            shape,
            key.Description,
            IsMarkedRequired: false,
            ValueIn: section => ((OpenSection)section).Get(key.Name),
            SetIn: (section, value) => ((OpenSection)section).Set(key.Name, value)
        );
    }

    /// <param name="sectionDefault">
    /// The parent's default for the section, which has already set every required property.
    /// </param>
    public bool IsRequired(object? sectionDefault) => sectionDefault is null && IsMarkedRequired;

    private static ChoiceShape ShapeOfChoices(
        PropertyInfo property,
        ChoicesAttribute choices,
        NullabilityInfo declared,
        Interval range
    ) =>
        new([.. choices.Names])
        {
            IsNullable = declared.ReadState == NullabilityState.Nullable,
            OrNumber = property.IsDefined(typeof(RangeAttribute)) ? new NumberShape(typeof(double), range) : null,
        };

    private static Shape ShapeOf(NullabilityInfo declared, Interval range, Interval length)
    {
        var type = Nullable.GetUnderlyingType(declared.Type) ?? declared.Type;
        var shape = ShapeOfScalar(type, range, length)
            ?? ShapeOfCollection(type, declared, range, length)
            ?? RecordShape.Of(type);
        return shape with { IsNullable = declared.ReadState == NullabilityState.Nullable };
    }

    private static Shape? ShapeOfScalar(Type type, Interval range, Interval length)
    {
        var isSignedNumber = type == typeof(int) || type == typeof(long) || type == typeof(double);
        return type switch
        {
            { IsEnum: true } => new ChoiceShape([.. Enum.GetValues(type).Cast<object>()]),
            _ when type == typeof(bool) => new SwitchShape(),
            _ when isSignedNumber => new NumberShape(type, range),
            _ when type == typeof(ulong) => new NumberShape(type, range with { Low = range.Low ?? 0 }),
            _ when type == typeof(string) => new TextShape(IsPath: false, length),
            _ when type == typeof(PathValue) => new TextShape(IsPath: true, length),
            _ => null,
        };
    }

    // On a collection, a length limits the collection and a range limits each of its numbers.
    private static Shape? ShapeOfCollection(Type type, NullabilityInfo declared, Interval range, Interval length)
    {
        var generic = type.IsGenericType ? type.GetGenericTypeDefinition() : null;
        if (generic == typeof(IReadOnlyList<>))
        {
            return new ListShape(type.GenericTypeArguments[0], ElementShape(), length);
        }

        if (generic == typeof(IReadOnlyDictionary<,>) && type.GenericTypeArguments[0] == typeof(string))
        {
            return new MapShape(type.GenericTypeArguments[1], ElementShape(), length);
        }

        return null;

        Shape ElementShape() => ShapeOf(declared.GenericTypeArguments[^1], range, length: new Interval());
    }
}
